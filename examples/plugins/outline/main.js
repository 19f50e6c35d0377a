// The headings of a Markdown document, as a tree that follows the typing.

export default function activate(host) {
  const { document } = host.services;
  let isOpen = false;

  async function draw() {
    if (!isOpen) return;
    const { depth } = await host.settings();
    const rows = headingsIn(await document.text(), depth);
    await host.show("Outline", [{
      type: "list",
      rows,
      filter: true,
      empty: "A line that begins with # is a heading.",
    }]);
  }

  host.on("Outline", (open) => {
    isOpen = open;
    return draw();
  });
  host.on("Go", (line) => document.goToLine(line));
  host.listen("document-changed", draw);
  host.listen("settings-changed", draw);
}

function headingsIn(text, depth) {
  const parents = [{ level: 0, children: [] }];
  let isCode = false;
  for (const [index, line] of text.split("\n").entries()) {
    if (line.startsWith("```")) isCode = !isCode;
    const [, marks, title] = /^(#+) +(\S.{0,199})/.exec(line) ?? [];
    if (isCode || !marks || marks.length > depth) continue;
    while (parents.at(-1).level >= marks.length) parents.pop();
    const children = [];
    // With no key, a row is known by its text, so it stays selected and folded while lines come and go above it.
    parents.at(-1).children.push({ text: title, icon: "heading", action: "Go", target: index + 1, children });
    parents.push({ level: marks.length, children });
  }
  return parents[0].children;
}
