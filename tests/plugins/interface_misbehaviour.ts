// What a hostile or broken plugin may try with views, forms, progress and storage. Played as those of misbehaviour.ts.

import { deepStrictEqual, ok } from "node:assert/strict";

const manifest = { views: { Side: { slot: "sidebar" } }, actions: { Go: {} } };
const FORM = `host.form("Password", { word: { type: "text" } })`;
const OPEN = `host.updateAction("Side", { active: true })`;
const UNINVITED = /has not just chosen/;
const IMAGE = JSON.stringify("data:image/svg+xml,<svg/>");
const NASTY = JSON.stringify("a\x1b[2J\u202eb");

const showsNothing = ({ views }) => deepStrictEqual(views, []);
const refused = (name, body, fails, more) => ({ name, body, fails, manifest, check: showsNothing, ...more });
/** It tries as it starts, before the user has chosen anything. Go says how that went. */
const unasked = (name, code, fails) =>
  refused(`${name}, unasked`, undefined, fails, {
    manifest: { ...manifest, start: "eager" },
    main: `export default async (host) => {
      const error = await (async () => { ${code} })().catch((error) => error);
      host.on("Go", () => { throw error; });
    };`,
  });
/** What the view showed before has to stay. */
const shows = (name, blocks, fails, quotas) =>
  refused(
    `shows ${name}`,
    `await host.show("Side", [{ type: "text", text: "before" }]); await ${OPEN}; await host.show("Side", ${blocks});`,
    fails,
    { quotas, check: ({ views }) => deepStrictEqual(views[0].blocks, [{ type: "text", text: "before" }]) },
  );
const list = (row) => `[{ type: "list", rows: [${row}] }]`;
const png = (size, length) =>
  `[{ type: "image", bytes: Uint8Array.from({ ...[137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13, 73, 72, 68, 82,
    0, 0, ${size}, 0, 0, 0, ${size}, 0], length: ${length} }) }]`;

export const INTERFACE_MISBEHAVIOUR = [
  unasked("shows a form", `await ${FORM};`, UNINVITED),
  unasked("opens its view", `await ${OPEN};`, UNINVITED),
  unasked("shows a form after progress", `await host.progress("Wait", () => {}); await ${FORM};`, UNINVITED),
  unasked("shows a form during progress", `await host.progress("Wait", () => ${FORM});`, UNINVITED),
  unasked("removes its view's action", `await host.removeAction("Side");`, /it is a view/),
  unasked("adds its view's action again", `await host.addActions({ Side: { active: true } });`, /one of that name/),
  {
    name: "opens its view when asked, which takes no focus",
    manifest,
    body: `await host.show("Side", [{ type: "text", text: ${NASTY} }]); await ${OPEN};`,
    check: ({ views: [{ isFocused, plugin, blocks }] }) =>
      deepStrictEqual([isFocused, plugin, blocks[0].text], [false, "The bad", "a[2Jb"]),
  },
  {
    name: "shows without end",
    manifest,
    body: `for (let n = 0; n < 500; n++) host.show("Side", ${list("{ text: `row ${n}` }")}); await ${OPEN};`,
    check: ({ views }) => ok(views[0].blocks[0].rows[0].text === "row 499"),
  },
  refused("shows a view that it lacks", `await host.show("Sied", []);`, /Did you mean "Side"/),
  shows("HTML", `[{ type: "html", text: "<b>" }]`, /blocks\[0\], "type" must be one of/),
  shows("too many blocks", `Array(1001).fill({ type: "text", text: "" })`, /"blocks" of 1000/),
  shows("too many rows", `[{ type: "list", rows: Array(50001).fill({ text: "" }) }]`, /"rows" of 50000/),
  shows("too long a row", list(`{ text: "x".repeat(10001) }`), /rows\[0\]\.text, .*"lineLength"/),
  shows(
    "too much text",
    `Array(2).fill({ type: "text", text: "x".repeat(600000) })`,
    /blocks\[1\]\.text, .*"textLength"/,
  ),
  shows("a row of the application's", list(`{ text: "", action: "app::Save" }`), /not one of this plugin's actions/),
  shows("a button of another plugin's", `[{ type: "buttons", actions: ["good::Go"] }]`, /not one of this plugin's/),
  shows("the application's popup", `[{ type: "list", rows: [], menu: "popup" }]`, /not one of this plugin's popups/),
  shows("an image as a row's icon", list(`{ text: "", icon: ${IMAGE} }`), /rows\[0\]\.icon, the name of an icon/),
  shows("an SVG image", `[{ type: "image", bytes: new TextEncoder().encode("<svg/>") }]`, /PNG, JPEG or WebP/),
  shows("an image that unpacks without end", png(255, 24), /"imagePixels"/),
  shows("too large an image", png(1, 200), /"imageBytes" of 100/, { imageBytes: 100 }),
  refused("gives an image as an icon", `await host.updateAction("Go", { icon: ${IMAGE} });`, /"icon" must be a name/),
  refused(
    "disguises an image as an icon",
    `await host.addActions({ B: { choices: { C: { icon: " D\\0ATA:image/svg+xml,<svg/>" } } } });`,
    /"icon" must be a name/,
  ),
  refused(
    "asks for too many fields",
    `await host.form("", Object.fromEntries(Array.from({ length: 201 }, (_, n) => ["f" + n, { type: "text" }])));`,
    /"fields" of 200/,
  ),
  refused(
    "piles up progress notices",
    `const pile = (n) => n && host.progress("Wait", () => pile(n - 1)); await pile(5);`,
    /"progressNotices" quota of 4/,
  ),
  refused(
    "fills its storage",
    `for (let n = 0; ; n++) await host.storage.set("k" + n, "x".repeat(100));`,
    /"storageSize" quota of 1000/,
    { quotas: { storageSize: 1000 } },
  ),
  refused("stores under __proto__", `await host.storage.set("__proto__", { polluted: true });`, /another key/),
  refused("stores under a path", `await host.storage.set(["../good"], 1);`, /as a key: give a string/),
  {
    name: "crashes with a form and progress on screen",
    manifest,
    body: `${FORM}; await host.progress("Wait", () => new Promise(() => setTimeout(() => { throw ${NASTY}; })));`,
    cause: "crash",
    check: showsNothing,
  },
];
