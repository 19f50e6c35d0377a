import { strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { lackingChromium, launch } from "../../support/browser.ts";
import { serveDemo } from "./demo.ts";
import { testerFor, until } from "./page.ts";

const name = "the web demo drops no text on Enter, on opening a file or on leaving, without a yes";

Deno.test({ name, ignore: lackingChromium(), sanitizeOps: false, sanitizeResources: false }, async () => {
  const [server, browser] = await Promise.all([serveDemo(), launch()]);
  try {
    const page = await browser.newPage({ reducedMotion: "reduce" });
    const t = testerFor(page);
    const answer = async (...keys) => {
      await page.getByText("Drop the changes").waitFor();
      await t.press(...keys);
      await page.getByText("Drop the changes").waitFor({ state: "hidden" });
    };
    const open = async () => {
      const picker = page.waitForEvent("filechooser");
      await t.click("/toolbar/Open");
      await answer("ArrowLeft", "Enter");
      return await picker;
    };
    const file = (encoding) => ({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("café", encoding) });
    await page.goto(server.url);
    await until(t.focused, "text");
    await page.fill("#text", "mine");
    await t.click("/toolbar/New");
    await answer("Enter");
    await (await open()).setFiles(file("latin1"));
    await page.getByText("as UTF-8 text").waitFor();
    strictEqual(await page.inputValue("#text"), "mine");

    const picker = await open();
    await page.fill("#text", "newer");
    await picker.setFiles(file("utf8"));
    await answer("Enter");
    strictEqual(await page.inputValue("#text"), "newer");
    const mayLeave = () => page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
    strictEqual(await mayLeave(), false);

    await (await open()).setFiles(file("utf8"));
    await until(() => page.inputValue("#text"), "café");
    strictEqual(await mayLeave(), true);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});
