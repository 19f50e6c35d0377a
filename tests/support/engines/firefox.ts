import process from "node:process";
import { findTool, scratchFolder } from "../tools.ts";
import { fromLibraryPage, PATIENCE_MS, VIEWPORT } from "./page.ts";

// Puppeteer's own preferences turn off updates, telemetry and safe browsing.
const PREFERENCES = {
  // No name resolves, so whatever is left of Firefox's background networking reaches nobody.
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
  "ui.prefersReducedMotion": 1,
  // Firefox alone complains when a page's policy forbids the icon that it asks for unbidden.
  "browser.chrome.site_icons": false,
  // Spare processes cost seconds of a small machine's time.
  "dom.ipc.processPrelaunch.enabled": false,
  "browser.newtab.preload": false,
};

/** The browser named by `FIREFOX`, else one that is installed. */
export function firefoxPath() {
  return process.env.FIREFOX || findTool("firefox-esr", "firefox");
}

export async function openFirefox() {
  const { launch } = await import("puppeteer-core");
  await using cleanup = new AsyncDisposableStack();
  const home = cleanup.use(scratchFolder()).path;
  const browser = await launch({
    browser: "firefox",
    executablePath: firefoxPath(),
    extraPrefsFirefox: PREFERENCES,
    env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, MOZ_CRASHREPORTER_DISABLE: "1" },
    defaultViewport: VIEWPORT,
    timeout: PATIENCE_MS,
    protocolTimeout: PATIENCE_MS,
  });
  cleanup.defer(() => browser.close());
  const page = await browser.newPage();
  return fromLibraryPage("Firefox", page, cleanup.move());
}
