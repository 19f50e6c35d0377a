// A live count in the status bar, and the details on request. An event starts it: until then none of this runs.

const STATUS_ITEM =
  `<toolbar name="statusbar"><placeholder name="Plugins"><toolitem action="Total"/></placeholder></toolbar>`;

export default async function activate(host) {
  const { document } = host.services;
  const showTotal = async () =>
    await host.updateAction("Total", { text: wordsIn(await document.text()), visible: true });

  async function tell() {
    const selection = await document.selection();
    const text = selection || await document.text();
    const counts = `${wordsIn(text)}, ${count([...text].length, "character")}`;
    await host.notify(selection ? `${counts} selected` : counts);
  }

  host.on("Count", tell);
  host.on("Total", tell);
  host.listen("document-opened", showTotal);
  host.listen("document-changed", showTotal);
  // An application may have no status bar.
  await host.merge(STATUS_ITEM).catch(() => {});
}

function wordsIn(text) {
  return count(text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length, "word");
}

function count(number, noun) {
  return `${number.toLocaleString()} ${noun}${number === 1 ? "" : "s"}`;
}
