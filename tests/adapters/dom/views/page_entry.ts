// The views' share of the tests' page.

import { mountViews } from "../../../../adapters/dom/views/mod.ts";
import { viewsOf } from "../../../../runtime/views/mod.ts";

/** Adds a sidebar, and the open view `side` in it. The actions `Go` and `Stop` note their targets in `targets`. */
function addViews(blocks = []) {
  const { ui } = globalThis;
  const targets = [];
  const run = (target) => targets.push(target ?? null);
  const sidebar = document.body.appendChild(document.createElement("aside"));
  sidebar.style.cssText =
    "position: fixed; inset-block: 72px 0; inset-inline-end: 0; border-inline-start: 1px solid #8886";
  ui.addActions("rows", { Go: { label: "_Go", icon: "forward", run }, Stop: { label: "_Stop", run } });
  ui.merge(`<popup name="rows"><menuitem action="Stop"/></popup>`);
  const views = viewsOf(ui);
  const side = views.add("Side", { slot: "sidebar" });
  const unmountViews = mountViews(ui, { slots: { sidebar } });
  side.show(blocks);
  side.open();
  ui.flush();
  Object.assign(globalThis, { views, side, sidebar, targets, unmountViews });
}

/** Every kind of block, in two docked views, one that floats, and a progress notice. */
async function addGallery() {
  const canvas = new OffscreenCanvas(240, 48);
  const pen = canvas.getContext("2d");
  pen.fillStyle = "#3a9";
  [12, 30, 22, 44, 36, 18, 40, 26].forEach((height, index) => pen.fillRect(index * 30, 48 - height, 24, height));
  const bytes = new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
  const children = [{ text: "On Linux", detail: 12, checked: true }, { text: "On a Mac", detail: 31, checked: false }];
  const rows = [{ text: "Install", icon: "save", detail: 1, children }, { text: "Use", icon: "help", detail: 58 }];
  addViews([{ type: "list", filter: true, rows }, { type: "buttons", actions: ["Go", "Wrap", "Print"] }]);
  const { ui, views } = globalThis;
  const count = views.add("Count", { label: "Word Count", slot: "sidebar" });
  count.show([{ type: "facts", rows: [["Words", 1204], ["Reading time", "6 min"]] }, {
    type: "image",
    bytes,
    text: "Words a day",
  }]);
  count.open();
  const notes = views.add("Notes", { restart() {} });
  notes.show([
    { type: "text", text: "Today", style: "heading" },
    { type: "text", text: "Kept between sessions.", style: "muted" },
    { type: "text", text: "deno task demo\n\t--plugin notes", style: "code" },
    { type: "fields", fields: { note: { type: "text", label: "Note", multiline: true } } },
    { type: "list", rows: [], empty: "No notes yet" },
  ]);
  notes.stop("The plugin has crashed.");
  notes.open();
  views.shown.at(-1).move({ x: 270, y: 80 });
  views.progress("Converting", ({ report }) => new Promise(() => report(0.4, "chapter-3.md")), { plugin: "Markdown" });
  ui.dialogs.notify("Saved.");
  ui.flush();
}

/** Opens a form with every kind of field. Its result comes in `answers`. */
function askAll() {
  const fields = {
    name: { type: "text", label: "_Name", required: true, description: "As it is printed." },
    token: { type: "text", label: "_Token", secret: true },
    depth: { type: "number", label: "_Depth", default: 3, min: 1, max: 6 },
    order: { type: "choice", label: "_Order", choices: ["Ascending", "Descending", "Random"] },
    unique: { type: "boolean", label: "_Unique", description: "Drops lines that repeat." },
    note: { type: "text", label: "Not_e", multiline: true },
  };
  globalThis.answers = [];
  globalThis.views.form("Sort Lines", fields, { plugin: "Sorter" }).then((values) => answers.push(values ?? null));
  globalThis.ui.flush();
}

export { addGallery, addViews, askAll, mountViews, viewsOf };
