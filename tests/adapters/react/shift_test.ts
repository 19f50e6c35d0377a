import { deepStrictEqual, ok } from "node:assert/strict";
import { renderToString } from "react-dom/server";
import { bundle, lackingChromium, launch, serve } from "../../support/browser.ts";
import { app } from "./shift_app.ts";

Deno.test("no frame of hydration differs from what the server sent", { ignore: lackingChromium() }, async () => {
  const html = `<!doctype html><main>${renderToString(app)}</main><script type="module" src="app.js"></script>`;
  const server = serve({ "/": html, "/app.js": await bundle(new URL("shift_app.ts", import.meta.url)) });
  const browser = await launch();
  try {
    const page = await browser.newPage();
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /warning|error/.test(message.type()) && complaints.push(message.text()));
    await page.goto(server.url);
    const layouts = await page.evaluate(async () => {
      const layouts = new Set();
      const note = () => {
        const elements = [...document.querySelectorAll("[data-path], svg, textarea")];
        layouts.add(JSON.stringify(elements.map((element) => element.getBoundingClientRect())));
      };
      note();
      hydrate();
      for (let framesLeft = 3; framesLeft; framesLeft -= +!!document.querySelector("textarea").value) {
        await new Promise(requestAnimationFrame);
        note();
      }
      return [...layouts].map((layout) => JSON.parse(layout));
    });
    deepStrictEqual([layouts, complaints], [[layouts[0]], []]);
    ok(layouts[0].length === 8 && layouts[0].every(({ width, height }) => width && height));
    await page.getByRole("menuitem", { name: "File" }).click();
    await page.getByRole("menuitem", { name: "Save" }).waitFor();
  } finally {
    await browser.close();
    await server.close();
  }
});
