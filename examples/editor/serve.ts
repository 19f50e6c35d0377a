// Bundles the web editor, and serves it on loopback under a strict policy. `PORT` picks the port.

import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { SANDBOX_SCRIPT_HASH } from "@tearoff/menus/plugins";
import { readArguments } from "./arguments.ts";

const { plugins, offer } = await readArguments("deno task demo:web [--plugin DIR]… [--install DIR]", 0);

// The hash and `blob:` are for the plugins' sandbox, `connect-src` is for their files, and `data:` for their icons.
const WASM = plugins.length || offer ? " 'wasm-unsafe-eval'" : "";
const POLICY = `default-src 'none'; script-src 'self' ${SANDBOX_SCRIPT_HASH} blob:${WASM}; worker-src blob:; ` +
  "style-src 'self'; img-src data:; connect-src 'self'; base-uri 'none'";
// A browser keeps what is stored by the port.
const USUAL_PORT = 8437;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
  ".xml": "application/xml",
};

const here = fileURLToPath(new URL(".", import.meta.url));
const bundling = await new Deno.Command(Deno.execPath(), {
  args: ["bundle", "--quiet", "--platform", "browser", "web/main.ts"],
  cwd: here,
  stderr: "inherit",
}).output();
if (!bundling.success) Deno.exit(1);

const files = new Map<string, Uint8Array>([["/main.js", bundling.stdout]]);
for (const name of ["web/index.html", "web/style.css", "web/extras.xml", "menus.xml"]) {
  files.set(`/${name.replace("web/", "")}`, readFileSync(join(here, name)));
}
addFolder("/plugins", join(here, "../plugins"));
const more = {
  plugins: plugins.map((plugin, index) => ({ ...plugin, location: addPlugin(`more/${index}`, plugin.location) })),
  offer: offer && addPlugin("offer", offer),
};
files.set("/more.json", new TextEncoder().encode(JSON.stringify(more)));

/** Returns the URL of its manifest. */
function addPlugin(url: string, location: string): string {
  const isManifest = location.endsWith(".json");
  addFolder(`/${url}`, isManifest ? dirname(location) : location);
  return `${url}/${isManifest ? basename(location) : "plugin.json"}`;
}

function addFolder(url: string, folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const [inner, path] = [`${url}/${encodeURIComponent(entry.name)}`, join(folder, entry.name)];
    if (/^(\.|node_modules$)/.test(entry.name)) continue;
    if (entry.isDirectory()) addFolder(inner, path);
    else if (entry.isFile()) files.set(inner, readFileSync(path));
  }
}

function answer(request: Request): Response {
  const path = new URL(request.url).pathname.replace(/^\/$/, "/index.html");
  if (!files.has(path)) return new Response(null, { status: path === "/favicon.ico" ? 204 : 404 });
  const headers = {
    "content-type": `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8`,
    "content-security-policy": POLICY,
  };
  return new Response(files.get(path) as BodyInit, { headers });
}

const onListen = ({ port }: Deno.NetAddr) =>
  console.log(`The editor is at http://127.0.0.1:${port}/ until you press Ctrl+C.`);
const serve = (port: number) => Deno.serve({ hostname: "127.0.0.1", port, onListen }, answer);
const chosenPort = Deno.env.get("PORT");
try {
  serve(Number(chosenPort ?? USUAL_PORT));
} catch (error) {
  if (chosenPort !== undefined || !(error instanceof Deno.errors.AddrInUse)) throw error;
  serve(0);
}
