// Each bookmark is an action and a merge of its own, which come and go as the user works.

export default function activate(host) {
  const { document } = host.services;
  /** For each bookmark's title, what takes it away. */
  const bookmarks = new Map();
  let count = 0;

  async function add(title, line) {
    const action = `Mark${++count}`;
    const removeAction = await host.addActions({
      [action]: { label: title.replaceAll("_", "__"), run: () => document.goToLine(line) },
    });
    const merge = await host.merge(`
      <menubar><menu action="Tools"><placeholder name="Plugins">
        <menu action="Bookmarks"><menuitem action="${action}"/></menu>
      </placeholder></menu></menubar>`);
    bookmarks.set(title, () => merge.unmerge().then(removeAction));
    await enableCommands();
  }

  async function remove(title) {
    await bookmarks.get(title)();
    bookmarks.delete(title);
    await enableCommands();
  }

  async function enableCommands() {
    for (const action of ["Remove", "Clear"]) await host.updateAction(action, { enabled: bookmarks.size > 0 });
  }

  host.on("Add", async () => {
    const line = await document.line();
    const name = await host.prompt(`Name the bookmark at line ${line}`);
    if (name === undefined) return;
    const title = name.trim() ? `${name.trim().slice(0, 60)} (line ${line})` : `Line ${line}`;
    if (!bookmarks.has(title)) await add(title, line);
  });
  host.on("Remove", async () => {
    const title = await host.pick("Remove which bookmark?", [...bookmarks.keys()]);
    if (title !== undefined) await remove(title);
  });
  host.on("Clear", async () => {
    if (!await host.confirm("Remove every bookmark?", { destructive: true })) return;
    for (const title of bookmarks.keys()) await remove(title);
  });
}
