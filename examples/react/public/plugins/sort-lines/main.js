// This runs in a sandbox, with no page and no network. It has only the service that its manifest asks for.

export default function activate(host) {
  host.on("Sort", async () => {
    const lines = (await host.services.editor.read()).trimEnd().split("\n");
    await host.services.editor.write(`${lines.sort((a, b) => a.localeCompare(b)).join("\n")}\n`);
    await host.notify(`Sorted ${lines.length} ${lines.length === 1 ? "line" : "lines"}`);
  });
}
