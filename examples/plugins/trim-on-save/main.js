// Its toggle is a setting, so the host shows and stores it, also while this is not running.

export default function activate(host) {
  host.listen("document-saving", async (text) => {
    const { trim, keepBreaks } = await host.settings();
    if (!trim) return text;
    return text.split("\n").map((line) => keepBreaks && /\S {2}$/.test(line) ? line : line.trimEnd()).join("\n");
  });
}
