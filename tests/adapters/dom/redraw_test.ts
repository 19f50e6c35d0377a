// A redraw looks only at what changed.

import { deepStrictEqual } from "node:assert/strict";
import { pageTests } from "./page.ts";

const test = pageTests();

test("labels, popups and attachments list no toplevels, and leave the bars alone", async (t) => {
  const calls = await t.run(() => {
    const calls = [];
    for (const name of ["toplevels", "items"]) {
      const original = ui[name].bind(ui);
      ui[name] = (...args) => (calls.push(name), original(...args));
    }
    ui.flush();
    calls.length = 0;
    ui.action("Undo").update({ label: "Undo Typing" });
    ui.merge(`<popup name="another"><menuitem action="Undo"/></popup>`);
    attachContextMenu(ui, document.querySelector("#text"), "/another");
    attachMenuButton(ui, document.querySelector("#button"), "/another");
    ui.flush();
    return calls.slice();
  });
  deepStrictEqual(calls, []);
  await t.page.click("#button");
  deepStrictEqual(await t.item("/another/Undo").locator(".tearoff-label").textContent(), "Undo Typing");
});
