import { marked } from "marked";

export default function activate(host) {
  host.on("Go", async () => {
    const text = await host.services.probe.markdown();
    await host.services.probe.tell(await host.progress("Converting", () => marked.parse(text)));
  });
}
