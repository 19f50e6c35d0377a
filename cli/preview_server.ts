import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readContent } from "../adapters/files/mod.ts";
import { openPlugin } from "../plugins/mod.ts";
import { bundle } from "./bundle.ts";
import { filesNamedBy } from "./plugin_folder.ts";
import type { PreviewContent } from "./preview_menus.ts";
import type { Screen } from "./preview.ts";
import { MODULE_URL, type PageMessage } from "./preview_page.ts";
import { print, printError } from "./report.ts";

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Tearoff preview</title>
<link rel="icon" href="data:,">
<style>:root { color-scheme: light dark; font: 14px system-ui } body { margin: 0 } main { padding: 1em; white-space: pre-wrap }</style>
<header></header><main></main>
<script type="module">import { showPreview } from "./page.js"; showPreview();</script>
`;

/** Serves the preview on loopback until the process is interrupted. The path is secret, as the files may be. */
export async function servePreview(content: PreviewContent): Promise<Screen> {
  const entry = MODULE_URL.startsWith("file:") ? fileURLToPath(MODULE_URL) : MODULE_URL;
  const script = await bundle(entry, entry === MODULE_URL ? "." : dirname(entry));
  const base = `/${randomUUID()}/`;
  const listeners = new Set<ServerResponse>();
  const send = (message: PageMessage, to: Iterable<ServerResponse> = listeners) => {
    for (const listener of to) listener.write(`data: ${JSON.stringify(message)}\n\n`);
  };

  const server = createServer(async (request, response) => {
    const path = request.url!.startsWith(base) ? request.url!.slice(base.length) : undefined;
    const answer = (type: string) => response.writeHead(200, { "content-type": type, "cache-control": "no-store" });
    if (path === "") return answer("text/html; charset=utf-8").end(PAGE);
    if (path === "page.js") return answer("text/javascript; charset=utf-8").end(script);
    if (path === "events") {
      listeners.add(answer("text/event-stream").on("close", () => listeners.delete(response)));
      return send(messageFor(content), [response]);
    }
    const file = path && await pluginFile(content, path).catch(() => undefined);
    return file ? answer("text/plain").end(file) : response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  print(`http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`);
  return {
    changed: (next) => send(messageFor(content = next)),
    refused: (refusal) => (printError(refusal), send({ refusal })),
  };
}

function messageFor({ files, plugins, ...rest }: PreviewContent): PageMessage {
  return {
    files: files.map(({ name, bytes }) => ({ name, base64: Buffer.from(bytes).toString("base64") })),
    plugins: plugins.map((_, index) => `${index}/plugin.json`),
    ...rest,
  };
}

/** Only the files that a manifest names, which the host has found to be inside the plugin's folder. */
async function pluginFile({ plugins }: PreviewContent, path: string): Promise<Uint8Array | undefined> {
  const [, index, name] = /^(\d+)\/(.+)$/.exec(decodeURIComponent(path)) ?? [];
  const manifestPath = plugins[Number(index)];
  if (name === "plugin.json") return readContent(manifestPath);
  const named = filesNamedBy((await openPlugin(manifestPath)).fields);
  const isNamed = !name.split("/").includes("..") && named.some((file) => join(file) === join(name));
  return isNamed ? readContent(join(dirname(manifestPath), name)) : undefined;
}
