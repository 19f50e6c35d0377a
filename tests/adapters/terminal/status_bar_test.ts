import { deepStrictEqual, match, strictEqual } from "node:assert/strict";
import { click, KEY, menus, screenOf } from "./screen.ts";

const app = () =>
  menus(
    {
      File: "_File",
      Save: "_Save",
      Words: { label: "3 words", tooltip: "Count", icon: `data:image/svg+xml,${"%20".repeat(100_000)}` },
      Mode: "Mode",
      Plain: "Plain text",
    },
    `<ui>
      <toolbar name="statusbar"><toolitem action="Words"/><toolitem action="Mode"><menu action="Mode"><menuitem action="Plain"/></menu></toolitem></toolbar>
      <menubar><menu action="File"><menuitem action="Save"/><menuitem action="Words"/></menu></menubar>
    </ui>`,
  );

Deno.test("the toolbar named statusbar is in the status line, with live labels and no icons", async () => {
  using screen = await screenOf(app(), [50, 8], { status: () => "a.md" });
  deepStrictEqual(screen.lines.filter(Boolean), [" File", " a.md                   F10 Menu  3 words  Mode ▾"]);
  screen.ui.action("Words").update({ label: "1,200 words" });
  await screen.send();
  match(screen.lines[7], /F10 Menu {2}1,200 words {2}Mode/);
  await screen.resize(24, 8);
  match(screen.lines[7], /^ a\.md +1,200 words {2}»$/);
});

Deno.test("its tools are reached by key and pointer, also with no status text, and open upward", async () => {
  using screen = await screenOf(app(), [50, 8], { status: false });
  await screen.send(click(screen.find("3 words")), KEY.f10, KEY.f6);
  match(screen.lines[7], /^ Count/);
  deepStrictEqual(screen.selected, ["3 words"]);
  await screen.send("\r", click(screen.find("▾")));
  strictEqual(screen.find("Plain text").y, 5);
  await screen.send(click(screen.find("Plain text")));
  deepStrictEqual([screen.fired, screen.unused], [["Words", "Words", "Plain"], []]);
});
