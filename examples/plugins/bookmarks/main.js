// Named lines of each document, in a menu and in a view. They are stored, so they outlive a restart.

export default function activate(host) {
  const { document } = host.services;
  const key = async () => `marks of ${await document.name().catch(() => "the document")}`;
  const load = async () => await host.storage.get(await key()) ?? [];
  const entries = async () => (await load()).map(({ name, line }) => ({ text: name, action: "Go", target: line }));

  async function draw() {
    const rows = (await entries()).map((entry) => ({ ...entry, key: entry.target, detail: `line ${entry.target}` }));
    const list = { type: "list", rows, menu: "row", empty: "No bookmarks yet." };
    await host.show("List", [list, { type: "buttons", actions: ["Add"] }]);
  }

  /** With no name, the line loses its bookmark. */
  async function mark(line, name) {
    const others = (await load()).filter((mark) => mark.line !== line);
    const marks = name ? [...others, { line, name }].sort((a, b) => a.line - b.line) : others;
    await host.storage.set(await key(), marks);
    await draw();
  }

  host.on("Add", async () => {
    const line = await document.line();
    const name = await host.prompt(`Name the bookmark at line ${line}`);
    if (name !== undefined) await mark(line, name.trim().slice(0, 60) || `Line ${line}`);
  });
  host.on("Remove", (line) => mark(line));
  host.on("Go", (line) => document.goToLine(line));
  host.on("Bookmarks", entries);
  host.on("List", draw);
  host.listen("document-opened", draw);
}
