// Real Chromium for tests, benchmarks and screenshots: find it, start it, and give it a page to load.

import { existsSync } from "node:fs";
import { extname } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { findTool, lacking, ROOT } from "./tools.ts";

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".xml": "application/xml",
};

/** The browser named by `CHROMIUM`, else one that is installed. */
function installedChromium() {
  return process.env.CHROMIUM ||
    findTool("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe") ||
    (process.platform === "darwin" && existsSync(MAC_CHROME) ? MAC_CHROME : undefined);
}

/** For a test's `ignore`. The browser that `@sparticuz/chromium` carries is for x86-64 Linux alone. */
export function lackingChromium() {
  return lacking("Chromium", !!installedChromium() || (process.platform === "linux" && process.arch === "x64"));
}

/** Unpacks the browser that `@sparticuz/chromium` carries, with the libraries that a bare machine lacks. */
async function packagedChromium() {
  // The package unpacks its libraries and fonts, and points the environment at them, only where it sees this.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs22.x";
  const { default: packaged } = await import("@sparticuz/chromium");
  return await packaged.executablePath();
}

/** Starts a headless Chromium. Close it with `await browser.close()`. */
export async function launch(flags = []) {
  const executablePath = installedChromium() ?? await packagedChromium();
  return await chromium.launch({ executablePath, args: [...FLAGS, ...flags], env: process.env });
}

/** One ES module for the browser, as text. `entry` is a path or a file URL; `flags` may hold `--minify`. */
export async function bundle(entry, flags = []) {
  const path = entry instanceof URL ? fileURLToPath(entry) : entry;
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", "--platform", "browser", "--config", `${ROOT}deno.json`, ...flags, path],
    cwd: ROOT,
  }).output();
  if (!success) throw new Error(`Cannot bundle ${path}: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/**
 * Serves `files`, such as `{ "/": html, "/main.js": text }`, on a free loopback port, each with `headers`.
 * `url` has no trailing slash, and `requests` lists every path that was asked for. End it with `await close()`.
 */
export function serve(files, headers = {}) {
  const requests = [];
  const stop = new AbortController();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, signal: stop.signal, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    requests.push(pathname);
    if (!Object.hasOwn(files, pathname)) return new Response(null, { status: pathname === "/favicon.ico" ? 204 : 404 });
    const type = TYPES[extname(pathname) || ".html"] ?? "text/plain";
    return new Response(files[pathname], { headers: { "content-type": `${type}; charset=utf-8`, ...headers } });
  });
  const close = () => (stop.abort(), server.finished);
  return { url: `http://127.0.0.1:${server.addr.port}`, requests, close };
}
