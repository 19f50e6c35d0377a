import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { lackingChromium, launch } from "../../support/browser.ts";
import { serveDemo } from "./demo.ts";
import { testerFor, until, violations } from "./page.ts";

const name = "in the web demo, one opens a menu, runs a plugin's item, turns the plugin off and sees its items go";

Deno.test({ name, ignore: lackingChromium(), sanitizeOps: false, sanitizeResources: false }, async () => {
  const [server, browser] = await Promise.all([serveDemo(), launch()]);
  try {
    const page = await browser.newPage({ reducedMotion: "reduce" });
    const t = testerFor(page);
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.stack));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    const policy = (await page.goto(server.url)).headers()["content-security-policy"];
    ok(policy.startsWith("default-src 'none'") && !policy.includes("unsafe"));
    await until(t.focused, "text");
    deepStrictEqual(await violations(page), []);

    await page.fill("#text", "one two three");
    await t.click("/menubar/Tools");
    match(await page.textContent("#actors"), /menubar.*submenuOpen.*Tools/);
    await t.click(page.getByRole("menuitem", { name: "Word Count" }));
    await until(() => page.getByRole("log").textContent(), "Word Count3 words, 13 characters");
    match(await page.textContent("#plugins"), /Word Countrunning/);

    await t.press("Control+a", "Control+p");
    await page.keyboard.type("upper");
    strictEqual(
      await page.getByRole("option", { selected: true }).locator(".tearoff-plugin").textContent(),
      "Change Case",
    );
    await t.press("Enter");
    await until(() => page.inputValue("#text"), "ONE TWO THREE");

    const traces = async () => [
      await page.locator("[data-path*=word-count][role=menuitem], [data-path*=word-count][role=button]").count(),
      (await page.textContent("#xml")).includes("word-count::"),
    ];
    await t.click("/menubar/Tools");
    deepStrictEqual(await traces(), [2, true]);
    await t.hover("/menubar/Plugins");
    await t.click("/menubar/Plugins/word-count");
    await t.click("/menubar/Tools");
    await until(traces, [0, false]);
    await page.getByRole("checkbox", { name: "Word Count" }).check();
    await until(traces, [1, true]);
    deepStrictEqual(complaints, []);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});
