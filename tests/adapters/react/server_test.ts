import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { test } from "./setup.ts";

const { createContext, createElement: h, lazy, Suspense, useContext, useRef } = await import("react");
const { renderToReadableStream, renderToString } = await import("react-dom/server.browser");
const { Bars, ContextMenu, MenuButton, useActions, useMerge } = await import("../../../adapters/react/mod.ts");

const Word = createContext("none");
const Said = () => h("b", null, useContext(Word));
const TEXT = `<a href="x"> & 'b' &amp;`;

function Editor() {
  const scope = useRef(null);
  useMerge(`<toolbar><toolitem action="Save"/></toolbar>`);
  useActions("editor", { Save: { stock: "save" } }, { scope });
  return h("textarea", { ref: scope });
}

/** The bars stand above some of the hooks that fill them. */
function App({ run, editor = h(Editor) }) {
  useMerge(`<menubar><menu action="File"><menuitem action="Star"/></menu></menubar>
    <toolbar><toolitem action="Star"/><separator/><toolitem action="Bold"/></toolbar>`);
  useActions("app", {
    File: { text: TEXT },
    Star: { icon: h(Said), run },
    Bold: { active: true, content: (_item, parts) => h("i", null, parts, "!") },
  });
  const triggers = [ContextMenu, MenuButton].map((Trigger) => h(Trigger, { path: "/menubar/File" }, "Here"));
  return h(Word.Provider, { value: "star" }, h(Bars, { classes: { item: "mine" } }), editor, ...triggers);
}

/** Each merge gives its separators new names. */
const unnumbered = (text) => text.replace(/separator \d+/g, "separator");

const rowsIn = (container) =>
  [...container.querySelectorAll("[data-path]")].map((row) => [
    Object.fromEntries([...row.attributes].map(({ name, value }) => [name, unnumbered(value)])),
    [...row.querySelectorAll("*")].map(({ localName }) => localName),
    row.textContent,
  ]);

test("the server's bars are those that hydration draws, with no mismatch", async (t) => {
  let runs = 0;
  const tree = t.wrap(h(App, { run: () => runs++ }), { nonce: "abc" });
  t.container.innerHTML = renderToString(tree);
  const sent = rowsIn(t.container);
  deepStrictEqual(sent.map(([, , text]) => text), [TEXT, "star", "", "Bold!", ""]);
  match(t.container.querySelector("style[nonce=abc]").textContent, /\.tearoff-menubar/);
  await t.hydrate(tree);
  deepStrictEqual([rowsIn(t.container), t.container.querySelector("style")], [sent, null]);
  await t.render(h(App, { run: () => runs += 10 }), { nonce: "abc" });
  await t.click(t.row("Star"));
  strictEqual(runs, 10);
});

test("requests can share a manager, and need no document", (t) => {
  const { document } = globalThis;
  delete globalThis.document;
  try {
    const [first, second] = [0, 1].map(() => unnumbered(renderToString(t.wrap(h(App)))));
    ok(first === second && first.includes(`data-path="/toolbar/Save"`));
    deepStrictEqual([t.ui.groups.length, t.ui.toplevels()], [0, []]);
  } finally {
    globalThis.document = document;
  }
});

test("a stream has the bars in its shell", async (t) => {
  const Late = lazy(() => Promise.resolve({ default: () => "late" }));
  const editor = h("div", null, h(Editor), h(Suspense, null, h(Late)));
  const html = await new Response(await renderToReadableStream(t.wrap(h(App, { editor })))).text();
  match(html, /data-path="\/toolbar\/Save"[^]*<textarea/);
  // React 18 warns where one process both streams and renders a context, as only a test does.
  t.complaints.push(...t.complaints.splice(0).filter((text) => !/multiple renderers/.test(text)));
});

test("a bar that one Bars names is in no other", (t) => {
  const editor = h("footer", null, h(Editor), h(Bars, { path: "/toolbar" }));
  t.container.innerHTML = renderToString(t.wrap(h(App, { editor })));
  const bars = [...t.container.querySelectorAll("[role$=bar]")];
  deepStrictEqual(bars.map((bar) => [bar.role, !!bar.closest("footer")]), [["menubar", false], ["toolbar", true]]);
});
