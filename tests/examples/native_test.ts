import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { followMenuBar } from "../../examples/native/electron_menu.ts";
import { managerWith } from "../support/menus.ts";

/** A manager, and a stand-in for Electron, which moves a mark before it calls `click`. */
function native() {
  const made = managerWith("File Other", `<popup><menuitem action="Other"/></popup>`, { tearoffs: true });
  made.group.add({
    Save: {
      label: "_Save & Close",
      shortcut: "Mod++",
      enabledWhen: { saved: false },
      run: () => made.fired.push("Save"),
    },
    Wrap: { active: false },
    Size: { value: "Small", choices: { Small: {}, Large: {} } },
  });
  const items = ["Save", "Wrap", "Small", "Large"].map((action) => `<menuitem action="${action}"/>`);
  const merge = made.ui.merge(`<menubar><menu action="File">${items.join("<separator/>")}</menu></menubar>`);
  const installed = [];
  const stop = followMenuBar(made.ui, "/menubar", (template) => installed.push(template));
  const entry = (label) => installed.at(-1)[0].submenu.find((item) => item.label === label);
  const click = (label) => {
    const item = entry(label);
    item.checked = item.type === "radio" || !item.checked;
    item.click(item);
    made.ui.flush();
  };
  return { ...made, merge, installed, stop, entry, click };
}

Deno.test("the native template has the labels, keys and marks, and its items run their actions", () => {
  const { installed, entry, click, fired } = native();
  const types = installed[0][0].submenu.map(({ type }) => type).join(" ");
  strictEqual(types, "normal separator checkbox separator radio separator radio");
  strictEqual(entry("&Save && Close").accelerator, "Ctrl+Plus");
  for (const label of ["&Save && Close", "Wrap", "Large"]) click(label);
  deepStrictEqual([fired, ...["Wrap", "Small", "Large"].map((label) => entry(label).checked)], [
    ["Save"],
    true,
    false,
    true,
  ]);
});

Deno.test("the native template is built again only when its menus change", () => {
  const { ui, group, merge, installed, stop } = native();
  const buildsAfter = (change) => (change(), ui.flush(), installed.length);
  strictEqual(buildsAfter(() => group.get("Other").update({ label: "Else" })), 1);
  strictEqual(buildsAfter(() => ui.shell("/popup").popup({ select: "first" })), 1);
  strictEqual(buildsAfter(() => ui.dialogs.notify("Hello")), 1);
  strictEqual(buildsAfter(() => ui.setContext({ saved: 0 })), 1);
  strictEqual(buildsAfter(() => group.get("Wrap").update({ label: "Wrap" })), 1);
  strictEqual(buildsAfter(() => (ui.setContext({ saved: true }), group.get("Wrap").update({ active: true }))), 2);
  deepStrictEqual([buildsAfter(() => merge.unmerge()), installed.at(-1)], [3, []]);
  strictEqual(buildsAfter(() => (stop(), ui.merge("<menubar/>"))), 3);
});

Deno.test("a native mark goes back when its toggle or choice is vetoed", () => {
  const { ui, entry, click } = native();
  ui.on("before-activate", (event) => event.preventDefault());
  for (const label of ["Wrap", "Large"]) click(label);
  deepStrictEqual(["Wrap", "Small", "Large"].map((label) => entry(label).checked), [false, true, false]);
});
