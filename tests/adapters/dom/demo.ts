import { ROOT } from "../../support/tools.ts";

/** Runs the web demo's server as its task does, and gives the URL that it prints. */
export async function serveDemo(...args: string[]) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "examples/editor/serve.ts", ...args],
    cwd: ROOT,
    env: { PORT: "0" },
    stdin: "null",
    stdout: "piped",
  }).spawn();
  let printed = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    const [url] = /http:\S+(?= )/.exec(printed += text) ?? [];
    if (url) return { url, close: () => (child.kill(), child.status) };
  }
  throw new Error(`The demo's server ended without a URL. It printed: ${printed}`);
}
