import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert/strict";
import { Grid, MenuLayer, paint } from "@tearoff/menus/terminal";
import { click, KEY, menus, paste, screenOf } from "./screen.ts";

const REASON = "The server did not answer in time, so the list of recent files is not known";
const FRUIT = { Fruit: "_Fruit", Citrus: "_Citrus", Apple: "_Apple", Lemon: "Lemon", Lime: "Lime", Melon: "Melon" };
const SEARCHABLE = `<menubar><menu action="Fruit" x-search="true"><menuitem action="Apple"/><menuitem action="Melon"/>
  <menu action="Citrus"><menuitem action="Lemon"/><menuitem action="Lime"/></menu></menu></menubar>`;

const fileMenu = (specs) =>
  menus(
    { File: "_File", ...specs },
    `<menubar><menu action="File">${
      Object.keys(specs).map((name) => `<menuitem action="${name}"/>`).join("")
    }</menu></menubar>`,
  );
const cursorOf = ({ terminal: { buffer: { active } } }) => ({ x: active.cursorX, y: active.cursorY });

Deno.test("a description is in the status line, and variants take the theme's styles", async () => {
  const specs = {
    Export: { description: "As a zip", tooltip: "No" },
    Drop: { variant: "destructive" },
    Go: { variant: "good" },
  };
  using screen = await screenOf(fileMenu(specs), [60, 10], { theme: { variants: { good: { foreground: 28 } } } });
  await screen.send("\x1bf");
  match(screen.lines.at(-1), /^ As a zip/);
  deepStrictEqual(["Drop", "Go"].map((text) => screen.cell(screen.find(text)).getFgColor()), [160, 28]);
  throws(() => new MenuLayer(screen.ui, { theme: { variants: { good: "green" } } }), /"good" must be/);
});

Deno.test("a link is marked, and choosing it shows its address, as a hyperlink unless it is relative", async () => {
  const specs = { Manual: { href: "https://example.com/é" }, Near: { href: "/near" } };
  using screen = await screenOf(fileMenu(specs), [60, 12], { links: true });
  await screen.send("\x1bf");
  match(screen.text, /Manual +↗/);
  await screen.send("\r");
  await screen.send("\x1bf", KEY.down, "\r");
  match(screen.text, /│ https:\/\/example.com\/%C3%A9 │[^]*│ \/near │/);
  const addresses = screen.writes.join("").split("\x1b]8;;").slice(1).map((rest) => rest.split("\x1b")[0]);
  deepStrictEqual([[...new Set(addresses)], addresses.at(-1)], [["https://example.com/%C3%A9", ""], ""]);
});

Deno.test("only a plain address becomes a hyperlink, and only where the screen has them", () => {
  const isLinked = (link, options) => {
    const grid = new Grid({ width: 2, height: 1 }, options);
    grid.write(0, 0, "a", { link });
    return paint(grid).includes("\x1b]8");
  };
  ok(isLinked("mailto:a@example.com"));
  ok(!isLinked("mailto:a@example.com", { links: false }));
  for (const link of ["file:///a", "https://a/\x07", "https://a/\x9c", "https://a/\n", ""]) ok(!isLinked(link), link);
});

Deno.test("a menu says that it is loading, and then why it failed, cut at a word", async () => {
  const answer = Promise.withResolvers();
  using screen = await screenOf(fileMenu({ Recent: { items: () => answer.promise } }), [90, 10]);
  screen.ui.on("error", () => {});
  await screen.send("\x1bf", KEY.right);
  strictEqual(screen.selected.at(-1), "Recent ▸ Loading…");
  answer.reject(new Error(REASON));
  await screen.send();
  match(screen.text, /│ ! The server did not answer in time, so… +│/);
  ok(screen.lines.at(-1).includes(REASON));
});

Deno.test("a search shows its query, cursor, matches and ways, in a menu that keeps its place", async () => {
  using screen = await screenOf(menus(FRUIT, SEARCHABLE), [60, 14]);
  await screen.send("\x1bf");
  const top = screen.lines[1];
  deepStrictEqual(cursorOf(screen), screen.find("Search"));
  deepStrictEqual(screen.where((cell) => cell.isUnderline()), ["F"]);
  await screen.send("l", paste("em\n"));
  match(screen.text, /› lem +│\n├─+┤\n│ +Lemon +Citrus │\n╰/);
  deepStrictEqual(cursorOf(screen), { x: screen.find("lem").x + 3, y: 2 });
  deepStrictEqual(screen.where((cell) => cell.isUnderline()), ["F", "Lem"]);
  await screen.send("z".repeat(40));
  match(screen.text, /No matches/);
  strictEqual(screen.lines[1], top);
  await screen.send("\x15", "lim", "\r");
  deepStrictEqual([screen.fired, screen.unused], [["Lime"], []]);
});

Deno.test("a searchable menu at the bottom keeps its query on one row, and fits any screen", async () => {
  using screen = await screenOf(menus(FRUIT, SEARCHABLE), [60, 14]);
  screen.ui.shell("/menubar/Fruit").popup({ at: { x: 58, y: 12 } });
  await screen.send();
  const place = screen.find("›");
  await screen.send("lim");
  deepStrictEqual(screen.find("›"), place);
  for (let rows = 1; rows < 7; rows++) {
    await screen.resize(20, rows);
    match(screen.selected.join(), /Lime/);
  }
});

Deno.test("a click on a panel's query gives it the keys", async () => {
  using screen = await screenOf(menus(FRUIT, SEARCHABLE), [60, 14]);
  screen.ui.shell("/menubar/Fruit").tearOff({ x: 10, y: 3 });
  await screen.send(paste("mine"));
  await screen.send(click(screen.find("Search")), "mel", "\r");
  deepStrictEqual([screen.fired, screen.unused.map(({ text }) => text)], [["Melon"], ["mine"]]);
});

Deno.test("the context menu's target comes from the clicked cell, or from the cursor's", async () => {
  const targets = [];
  const made = menus({ Open: { run: (target) => targets.push(target) } }, `<popup><menuitem action="Open"/></popup>`);
  const draw = (grid) => grid.cursor = { x: 1, y: 2 };
  using screen = await screenOf(made, [40, 12], { contextMenu: "/popup", target: (cell) => cell, draw });
  await screen.send(click({ x: 7, y: 4 }, 2), KEY.down, "\r");
  await screen.send("\x1b[21;2~", "\r");
  deepStrictEqual(targets, [{ x: 7, y: 4 }, { x: 1, y: 2 }]);
});
