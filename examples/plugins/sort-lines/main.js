// Asks how to sort in a form, and begins with the same answers next time.

const FIELDS = {
  by: { type: "choice", label: "_By", choices: ["Alphabet", "Length"], description: "Numbers go by their value" },
  reverse: { type: "boolean", label: "_Reverse the order" },
  unique: { type: "boolean", label: "Drop _duplicates" },
};
const ORDERS = {
  Alphabet: new Intl.Collator(undefined, { numeric: true }).compare,
  Length: (a, b) => a.length - b.length,
};

export default function activate(host) {
  const { document } = host.services;
  host.on("Sort", async () => {
    const last = await host.storage.get("last") ?? {};
    const fields = Object.entries(FIELDS).map(([name, field]) => [name, { ...field, default: last[name] }]);
    const answers = await host.form("Sort Lines", Object.fromEntries(fields));
    if (!answers) return;
    const selection = await document.selection();
    if (selection) await document.replaceSelection(sorted(selection, answers));
    else await document.setText(sorted(await document.text(), answers));
    await host.storage.set("last", answers);
  });
}

function sorted(text, { by, reverse, unique }) {
  const ending = text.endsWith("\n") ? "\n" : "";
  const all = text.slice(0, text.length - ending.length).split("\n");
  const lines = (unique ? [...new Set(all)] : all).sort(ORDERS[by]);
  return (reverse ? lines.reverse() : lines).join("\n") + ending;
}
