// A lazy plugin that uses a service: none of this runs until someone chooses its item.

export default function activate(host) {
  host.on("Count", async () => {
    const selection = await host.services.document.selection();
    const text = selection || await host.services.document.text();
    const words = text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
    const counts = `${count(words, "word")}, ${count([...text].length, "character")}`;
    await host.notify(selection ? `${counts} selected` : counts);
  });
}

function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
