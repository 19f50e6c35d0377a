// Bundles the web editor, and serves it on loopback under a strict policy. `PORT` picks the port.

import { readdirSync, readFileSync } from "node:fs";
import { extname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { SANDBOX_SCRIPT_HASH } from "@tearoff/menus/plugins";

// The menus need nothing. The hash and `blob:` are for the plugins' sandbox, and `connect-src` is for their files.
const POLICY = `default-src 'none'; script-src 'self' ${SANDBOX_SCRIPT_HASH} blob:; worker-src blob:; ` +
  "style-src 'self'; connect-src 'self'; base-uri 'none'";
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
for (const entry of readdirSync(join(here, "../plugins"), { recursive: true, withFileTypes: true })) {
  const path = join(entry.parentPath, entry.name);
  if (entry.isFile()) files.set(`/${relative(join(here, ".."), path).replaceAll("\\", "/")}`, readFileSync(path));
}

Deno.serve({
  hostname: "127.0.0.1",
  port: Number(Deno.env.get("PORT") ?? 0),
  onListen: ({ port }) => console.log(`The editor is at http://127.0.0.1:${port}/ until you press Ctrl+C.`),
}, (request) => {
  const path = new URL(request.url).pathname.replace(/^\/$/, "/index.html");
  if (!files.has(path)) return new Response(null, { status: path === "/favicon.ico" ? 204 : 404 });
  const headers = {
    "content-type": `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8`,
    "content-security-policy": POLICY,
  };
  return new Response(files.get(path) as BodyInit, { headers });
});
