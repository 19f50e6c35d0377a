// Writes the README's picture of the web demo.

import { serveDemo } from "../tests/adapters/dom/demo.ts";
import { launch } from "../tests/support/browser.ts";
import { ROOT } from "../tests/support/tools.ts";

const PATH = "docs/images/web.png";
const [server, browser] = await Promise.all([serveDemo(), launch(["--disable-lcd-text"])]);
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 600 }, reducedMotion: "reduce" });
  const item = (path: string) => page.locator(`[data-path="/menubar/${path}"]`).last();
  await page.goto(server.url);
  await item("Tools").click();
  await page.getByRole("menuitemcheckbox", { name: "Outline" }).click();
  await page.getByRole("treeitem", { name: "Views" }).click();
  await item("Tools").click();
  await item("Tools/(tearoff)").click();
  await page.locator(".tearoff-title", { hasText: "Tools" }).hover();
  await page.mouse.down();
  await page.mouse.move(670, 335);
  await page.mouse.up();
  await page.locator("textarea").selectText();
  await page.locator("textarea").evaluate((area: HTMLTextAreaElement) => area.setSelectionRange(2, 7));
  await item("Edit").click();
  await page.getByRole("menuitem", { name: "Change Case" }).click();
  await page.getByRole("menuitem", { name: "UPPER CASE" }).hover();
  await page.screenshot({ path: ROOT + PATH });
  console.log(`Wrote ${PATH}`);
} finally {
  await Promise.all([browser.close(), server.close()]);
}
