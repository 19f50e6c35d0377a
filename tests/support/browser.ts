// Real Chromium for tests, benchmarks and screenshots: find it, start it, and give it a page to load.

import { existsSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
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
const TYPES: Record<string, string> = {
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

/** Unpacks the browser that `@sparticuz/chromium` carries, with the libraries and the font that a bare machine lacks. */
async function packagedChromium() {
  const { default: packaged } = await import("@sparticuz/chromium");
  // The package unpacks its libraries only where it sees this.
  process.env.AWS_EXECUTION_ENV = "AWS_Lambda_nodejs22.x";
  const executablePath = await packaged.executablePath().finally(() => delete process.env.AWS_EXECUTION_ENV);
  // Its own font settings look in /tmp, wherever it unpacked to, and with no font the browser crashes.
  const folder = dirname(executablePath);
  const settings = join(folder, "tearoff-fonts.conf");
  writeFileSync(
    settings,
    `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/fonts-cache</cachedir></fontconfig>`,
  );
  return {
    executablePath,
    env: { ...process.env, FONTCONFIG_FILE: settings, LD_LIBRARY_PATH: join(folder, "al2023/lib") },
  };
}

/** Starts a headless Chromium. Close it with `await browser.close()`. */
export async function launch(flags: string[] = []) {
  // It takes a second to load, which a test that is skipped should not pay.
  const { chromium } = await import("playwright-core");
  const executablePath = installedChromium();
  return await chromium.launch({
    args: [...FLAGS, ...flags],
    ...executablePath ? { executablePath } : await packagedChromium(),
  });
}

/** One ES module for the browser, as text. `entry` is a path or a file URL; `flags` may hold `--minify`. */
export async function bundle(entry: string | URL, flags: string[] = []) {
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
export function serve(files: Record<string, BodyInit>, headers = {}) {
  const requests: string[] = [];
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
