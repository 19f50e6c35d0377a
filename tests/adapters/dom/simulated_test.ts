// The adapter under Testing Library, in jsdom and happy-dom. Nothing but `document` is made global, and nothing is shimmed.

import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { fireEvent, within } from "@testing-library/dom";
import { userEvent } from "@testing-library/user-event";
import { Window } from "happy-dom";
import { JSDOM, VirtualConsole } from "jsdom";
import { attachContextMenu, attachMenuButton, mount } from "../../../adapters/dom/mod.ts";
import "./page_entry.ts";

const HTML = `<header></header><main><textarea aria-label="Text"></textarea><button>Actions</button></main>`;
const WINDOWS = {
  "jsdom": (complaints) => {
    const virtualConsole = new VirtualConsole().on("jsdomError", (error) => complaints.push(error.message));
    return new JSDOM("", { virtualConsole }).window;
  },
  "happy-dom": () => new Window(),
};

for (const [name, makeWindow] of Object.entries(WINDOWS)) {
  const test = (title, body) =>
    Deno.test({ name: `${name}: ${title}`, sanitizeOps: false, sanitizeResources: false }, async () => {
      const complaints = [];
      const window = makeWindow(complaints);
      const document = globalThis.document = window.document;
      window.addEventListener("error", ({ error }) => complaints.push(error.stack));
      document.body.innerHTML = HTML;
      const ui = makeApp();
      ui.on("error", ({ error }) => complaints.push(error.stack));
      const screen = within(document.body);
      const [text, button] = [screen.getByRole("textbox"), screen.getByRole("button")];
      try {
        using _bars = mount(ui, document.querySelector("header"));
        using _context = attachContextMenu(ui, text, "/context");
        using _button = attachMenuButton(ui, button, "/context");
        const user = userEvent.setup({ document, delay: null });
        const item = (name) => screen.getByRole("menuitem", { name });
        await body({ ui, screen, user, item, text, button });
      } finally {
        const left = document.querySelectorAll("[class^=tearoff]").length;
        delete globalThis.document;
        await (window.happyDOM ?? window).close();
        deepStrictEqual([complaints, left], [[], 0]);
      }
    });

  test("views and forms work by key and by pointer", async ({ screen, user, text }) => {
    addViews([{
      type: "list",
      filter: true,
      rows: ["One", "Two"].map((text) => ({ text, action: "Go", target: text })),
    }]);
    using _views = unmountViews;
    await user.click(text);
    await user.keyboard("{F6}tw{Enter}{Escape}{Escape}");
    strictEqual(document.activeElement, text);
    await user.click(screen.getByRole("option", { name: "One" }));
    askAll();
    await user.keyboard("Ada");
    await user.click(screen.getByRole("button", { name: "OK" }));
    deepStrictEqual([targets, answers[0].name], [["Two", "One"], "Ada"]);
  });

  test("user-event opens menus and chooses by pointer", async ({ screen, user, item, text, button }) => {
    await user.click(text);
    for (const name of ["File", "Recent", "Two"]) await user.click(item(name));
    strictEqual(document.activeElement, text);
    await user.click(screen.getByRole("button", { name: "Bold", pressed: false }));
    await user.pointer({ keys: "[MouseRight]", target: text });
    await user.click(item("Undo"));
    await user.click(button);
    await user.click(screen.getByRole("menuitemcheckbox", { name: "Wrap Lines", checked: true }));
    deepStrictEqual([fired, screen.queryAllByRole("menu").length], [["Two", "Bold", "Undo", "Wrap"], 0]);
  });

  test("user-event hovers to a submenu, and closes by a click outside", async ({ screen, user, item, text }) => {
    await user.click(item("Edit"));
    await user.hover(item("File"));
    await user.hover(item("Recent"));
    clock.increment(1000);
    await Promise.resolve();
    strictEqual(screen.getAllByRole("menu").length, 2);
    await user.click(text);
    deepStrictEqual([fired, screen.queryAllByRole("menu").length], [[], 0]);
  });

  test("user-event works the menus by key", async ({ user, item, text, button }) => {
    await user.click(text);
    await user.keyboard("a{Control>}s{/Control}{Alt>}f{/Alt}{ArrowDown}");
    strictEqual(document.activeElement, item("Open…"));
    await user.keyboard("{Enter}{Shift>}{F10}{/Shift}{Enter}b");
    button.focus();
    await user.keyboard("{ArrowUp}{Enter}");
    deepStrictEqual([fired, text.value], [["Save", "Open", "Undo", "Wrap"], "ab"]);
  });

  test("fireEvent opens menus and chooses", ({ screen, item, text, button }) => {
    for (const name of ["File", "Recent", "Two"]) fireEvent.click(item(name));
    fireEvent.contextMenu(text);
    fireEvent.click(item("Undo"));
    fireEvent.click(button);
    fireEvent.click(item("Delete"));
    fireEvent.keyDown(document.body, { key: "f", altKey: true });
    fireEvent.keyDown(document.activeElement, { key: "Enter" });
    deepStrictEqual([fired, screen.queryAllByRole("menu").length], [["Two", "Undo", "Delete", "New"], 0]);
  });

  test("questions, notifications, panels and all of a long menu are found", async ({ ui, screen, user }) => {
    const answers = [ui.dialogs.prompt("Name?"), ui.dialogs.confirm("Sure?"), ui.dialogs.pick("Which?", ["a", "b"])];
    await screen.findByRole("textbox", { name: "Name?" });
    await user.keyboard("Ada{Enter}");
    await user.click(within(await screen.findByRole("alertdialog")).getByRole("option", { name: "Yes" }));
    await user.click(await screen.findByRole("option", { name: "b" }));
    deepStrictEqual(await Promise.all(answers), ["Ada", true, "b"]);

    ui.dialogs.notify("Saved");
    ui.shell("/menubar/Edit").tearOff();
    await user.click(within(await screen.findByRole("dialog", { name: "Edit" })).getByText("Undo"));
    strictEqual(screen.getByRole("log").textContent, "Saved");

    addLongMenu(100);
    await user.click(await screen.findByText("Long"));
    await user.click(screen.getByText("Item 80"));
    deepStrictEqual([fired[0], screen.queryByText("Item 80")], ["Undo", null]);
  });
}
