import { deepStrictEqual, ok, rejects, strictEqual, throws } from "node:assert/strict";
import { viewRig } from "./rig.ts";

const FIELDS = {
  name: { type: "text", label: "_Name", required: true },
  size: { type: "number", max: 9, default: 3 },
  back: { type: "boolean", label: "_Back" },
  by: { type: "choice", choices: ["text", "length"] },
  note: { type: "text", multiline: true },
};

Deno.test("choosing a view from the palette opens and focuses it, and opening it from code takes no focus", () => {
  const opened = [];
  const { ui, view, views, press } = viewRig([], { label: "Side_bar", changed: (isOpen) => opened.push(isOpen) });
  view.close();
  view.open();
  strictEqual(views.focused, undefined);
  view.close();
  ui.dialogs.palette();
  ui.dialogs.type("sidebar");
  press("Enter");
  deepStrictEqual([views.focused.snapshot.title, opened], ["Sidebar", [true, false, true, false, true]]);
  view();
  deepStrictEqual([views.shown, ui.action("Side")], [[], undefined]);
});

Deno.test("F6 goes through the views and back, also from the last bar, and shortcuts work but for those that edit", () => {
  const { ui, views, group, press, fired } = viewRig([{ type: "fields", fields: FIELDS }]);
  views.add("Other").open();
  const where = (...keys) => (press(...keys), views.focused?.snapshot.title);
  deepStrictEqual([where("F6"), where("F6"), where("Shift+F6"), where("Escape"), where("F10", "F6")], [
    "Other",
    undefined,
    "Other",
    undefined,
    "Side",
  ]);
  strictEqual(ui.menus.current, undefined);
  for (const shortcut of ["Ctrl+z", "F2"]) group.get("Quit").update({ shortcut }), press(shortcut);
  deepStrictEqual(fired, ["Quit"]);
});

Deno.test("a form is filled by key, is not accepted with a fault, and shuts out the shortcuts", async () => {
  const { views, group, press, edit, field, fired } = viewRig();
  group.get("Quit").update({ shortcut: "F2" });
  const answer = views.form("Sort", FIELDS);
  press("F2", "Tab", "Tab", "Space", "Tab", "ArrowRight", "Enter");
  deepStrictEqual([field("Name").error, views.focused.snapshot.control, fired], [
    "This is required.",
    field("Name").key,
    [],
  ]);
  edit("Name", "a\nb");
  edit("note", "a\r\nb\x1b");
  press("Alt+b", "Tab", "Tab");
  deepStrictEqual([press("Enter"), press({ key: "Enter", ctrl: true, repeat: true }), views.shown.length], [
    false,
    true,
    2,
  ]);
  press("Ctrl+Enter");
  deepStrictEqual(await answer, { name: "a b", size: 3, back: true, by: "length", note: "a\nb" });
  strictEqual(views.focused.snapshot.title, "Side");
});

Deno.test("forms wait their turn, and are cancelled by Escape, a signal or the adapter's leaving", async () => {
  const { views, press } = viewRig();
  const [detach, withdrawing] = [views.attach(), new AbortController()];
  const answers = [views.form("1", {}), views.form("2", {}, { signal: withdrawing.signal }), views.form("3", {})];
  press("Escape");
  strictEqual(views.focused.snapshot.title, "2");
  withdrawing.abort();
  detach();
  deepStrictEqual([await Promise.all(answers), views.focused], [[undefined, undefined, undefined], undefined]);
});

Deno.test("a progress notice follows its reports, and goes when it ends or is cancelled", async () => {
  const { views, view, press, block } = viewRig();
  view.close();
  const done = views.progress("Converting", ({ report, signal }) => {
    report(0.25, "Page 1");
    report(7);
    return new Promise((_, reject) => signal.onabort = () => reject(signal.reason));
  });
  deepStrictEqual([views.shown[0].snapshot.fraction, block("text").text, views.focused], [1, "Page 1", undefined]);
  press("Escape");
  deepStrictEqual(views.shown, []);
  await rejects(done, { name: "AbortError" });
  deepStrictEqual([await views.progress("Quick", () => 7), views.shown], [7, []]);
});

Deno.test("buttons follow their actions", () => {
  const { group, block, press, fired } = viewRig([{ type: "buttons", actions: ["Go", "Later", "Quit"] }]);
  group.get("Go").update({ text: "a_b", enabled: false });
  deepStrictEqual(block("buttons").buttons.map(({ text, enabled }) => [text, enabled]), [["a_b", false], [
    "Quit",
    true,
  ]]);
  press("Space");
  deepStrictEqual(fired, ["Quit"]);
});

const png = (width, height) =>
  Uint8Array.from(
    [..."\x89PNG\r\n\x1a\n\0\0\0\rIHDR"].map((unit) => unit.charCodeAt(0)).concat(
      0,
      0,
      width >> 8,
      width,
      0,
      0,
      height >> 8,
      height,
    ),
  );

Deno.test("an image is known by its bytes", () => {
  const bytes = (text) => Uint8Array.from(text, (unit) => unit.charCodeAt(0));
  const files = [
    ["image/png", png(300, 2)],
    ["image/jpeg", bytes("\xff\xd8\xff\xe0\0\x04ab\xff\xff\xc2\0\x11\x08\0\x02\x01\x2c")],
    ["image/webp", bytes("RIFF0000WEBPVP8 0000000\x9d\x01\x2a\x2c\x01\x02\0")],
    ["image/webp", bytes("RIFF0000WEBPVP8L0000\x2f\x2b\x41\0\0")],
    ["image/webp", bytes("RIFF0000WEBPVP8X00000000\x2b\x01\0\x01\0\0")],
  ];
  for (const [type, bytes] of files) {
    const { mediaType, width, height } = viewRig([{ type: "image", bytes }]).block("image");
    deepStrictEqual([mediaType, width, height], [type, 300, 2]);
  }
});

Deno.test("a show with a fault names the field and changes nothing", () => {
  const limits = { rows: 3, lineLength: 20, imagePixels: 100, textLength: 30, blocks: 2, choices: 1 };
  const { view, block } = viewRig([{ type: "text", text: "a\x1b[2J\u202e\n\tb" }], { limits });
  const field = (one, values) => ({ type: "fields", fields: { f: one }, values });
  const refusals = [
    [{ type: "lsit" }, /blocks\[1\], "type" must be one of .* Did you mean "list"\?/],
    [null, /blocks\[1\], "type"/],
    [{ type: "text" }, /"text" is missing/],
    [{ type: "text", text: "", style: "error" }, /"style" must be one of/],
    [{ type: "text", text: "x".repeat(30) }, /blocks\[1\]\.text, .*"textLength" of 30/],
    [{ type: "facts", rows: [["a", {}]] }, /rows\[0\]\[1\], a string or a number/],
    [
      { type: "list", rows: [{ text: "a", children: [{ text: 1 }] }] },
      /rows\[0\]\.children\[0\], "text" must be of type string/,
    ],
    [{ type: "list", rows: [{ text: "a", children: Array(3).fill({ text: "b" }) }] }, /"rows" of 3/],
    [{ type: "list", rows: [{ text: "x".repeat(21) }] }, /rows\[0\]\.text, .*"lineLength"/],
    [{ type: "buttons", actions: [7] }, /actions\[0\], the name of an action/],
    [{ type: "image", bytes: png(11, 10) }, /"imagePixels" of 100/],
    [{ type: "image", bytes: png(1, 1).slice(0, 20) }, /PNG, JPEG or WebP/],
    [field({ type: "text", min: 1 }), /fields\.f, "min" is not one of its fields/],
    [field({ type: "choice", choices: ["a", "b"] }), /"choices" of 1/],
    [field({ type: "choice", choices: ["a"], default: "b" }), /fields\.f\.default, that is none of the choices/],
    [field({ type: "number" }, { f: "1" }), /values\.f, a number is needed/],
  ];
  for (const [bad, message] of refusals) {
    throws(() => view.show([{ type: "text", text: "new" }, bad]), { name: "TearoffError", message });
  }
  ok(block("text").text === "a[2J\n\tb");
});
