import { launch } from "../browser.ts";
import { fromLibraryPage, VIEWPORT } from "./page.ts";

export async function openChromium() {
  await using cleanup = new AsyncDisposableStack();
  const browser = cleanup.adopt(await launch(), (browser) => browser.close());
  const page = await browser.newPage({ viewport: VIEWPORT, reducedMotion: "reduce" });
  const inspector = await browser.newBrowserCDPSession();
  return {
    ...fromLibraryPage("Chromium", page, cleanup.move()),
    async countWorkers() {
      const { targetInfos } = await inspector.send("Target.getTargets");
      return targetInfos.filter(({ type }) => type === "worker").length;
    },
  };
}
