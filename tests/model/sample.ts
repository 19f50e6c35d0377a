import { UiManager } from "@tearoff/menus";
import { SimulatedClock } from "@tearoff/menus/testing";

const ACTIONS = {
  File: { label: "_File" },
  Edit: { label: "_Edit" },
  Extras: { label: "_Extras" },
  Locked: { label: "_Locked", enabled: false },
  Help: { label: "_Help" },
  New: { label: "_New" },
  Recent: { label: "_Recent" },
  Older: { label: "_Older" },
  One: { label: "One" },
  Two: { label: "Two" },
  Print: { label: "_Print", enabled: false },
  Quit: { label: "_Quit" },
  Cut: { label: "_Cut" },
  Copy: { label: "_Copy" },
  Wrap: { label: "_Wrap", active: false },
  Size: { value: "Small", choices: { Small: { label: "_Small" }, Large: { label: "Élevé" } } },
  Nothing: { label: "No_thing", hideIfEmpty: false },
  Colours: { label: "C_olours" },
};

/** One of everything: nesting, shared mnemonics, disabled items and titles, an empty menu, a grid, a split button. */
export const XML = `
  <menubar>
    <menu action="File">
      <menuitem action="New"/>
      <menu action="Recent">
        <menuitem action="One"/>
        <menu action="Older"><menuitem action="Two"/></menu>
      </menu>
      <menuitem action="Print"/> <separator/> <menuitem action="Quit"/>
    </menu>
    <menu action="Edit">
      <menuitem action="Cut"/> <menuitem action="Copy"/> <menuitem action="Wrap"/> <menu action="Nothing"/>
    </menu>
    <menu action="Locked"><menuitem action="One"/></menu>
    <menu action="Extras">
      <menu action="Colours">
        <menuitem action="One" x-cell="0 0 1 1"/> <menuitem action="Two" x-cell="1 0 1 2"/>
        <menuitem action="Cut" x-cell="0 1 1 1"/> <menuitem action="Print" x-cell="2 0 1 1"/> <menuitem action="Copy"/>
      </menu>
      <menuitem action="Small"/> <menuitem action="Large"/>
    </menu>
    <menuitem action="Help"/>
  </menubar>
  <toolbar>
    <toolitem action="New"><menu><menuitem action="One"/></menu></toolitem>
    <separator expand="true"/> <toolitem action="Print"/> <toolitem action="Wrap"/>
  </toolbar>
  <popup name="context">
    <menuitem action="Cut"/> <menuitem action="Print"/> <menu action="Recent"><menuitem action="One"/></menu>
  </popup>`;

export function sample({ rtl = false, ...options } = {}) {
  const clock = new SimulatedClock();
  const ui = new UiManager({ clock, tearoffs: true, platform: "other", ...options });
  ui.menus.rtl = rtl;
  ui.addActions("app", ACTIONS);
  return { ui, clock, merge: ui.merge(XML) };
}

const entries = (...texts) => texts.map((text) => ({ text, action: "One", target: text }));

export const LATE_ACTIONS = {
  Now: { label: "_Now", items: () => entries("a.md", "b.md") },
  Soon: {
    label: "_Soon",
    items: () => Promise.resolve([...entries("c.md"), { text: "More", submenu: entries("d.md") }]),
  },
  None: { label: "N_one", items: () => Promise.resolve([]) },
  Broken: {
    label: "_Broken",
    items: () => Promise.reject(new Error("The disk that held the list is no longer there")),
  },
  Folder: { label: "Fol_der", items: (path = "") => [{ text: "In", action: "Folder", target: `${path}in.` }] },
};

export const LATE_SCENES = {
  "late items": `<menubar>
    <menu action="Soon"><menuitem action="Quit"/></menu>
    <menu action="File"><menu action="Now"/><menu action="Broken"/><menuitem action="Folder"/></menu>
  </menubar>`,
  "search": `<menubar><menu action="Edit" x-search="true">
    <menuitem action="Wrap"/> <menuitem action="Print"/> <separator/>
    <menu action="Older"><menuitem action="Large"/></menu> <menu action="Now"/>
  </menu></menubar>`,
  "an empty answer": `<menubar><menu action="None"><menuitem action="Quit"/></menu></menubar>`,
  "a late result": `<popup><menu action="Edit" x-search="true"><menu action="Soon"/></menu></popup>`,
  "a search of late items": `<popup name="pick" action="Soon" x-search="true"><menuitem action="Cut"/></popup>`,
};

/** One of `LATE_SCENES`. */
export function lateSample(name, options) {
  const clock = new SimulatedClock();
  const ui = new UiManager({ clock, platform: "other", ...options });
  ui.addActions("app", { ...ACTIONS, ...LATE_ACTIONS });
  ui.merge(LATE_SCENES[name]);
  return { ui, clock };
}

/** A bar of `menus` menus with `items` items each. */
export function largeBar(menus, items, options) {
  const clock = new SimulatedClock();
  const ui = new UiManager({ clock, ...options });
  const group = ui.addActions("app", {});
  const specs = (count, prefix, childrenOf) =>
    Array.from({ length: count }, (_, index) => {
      const action = `${prefix}${index}`;
      group.add({ [action]: { label: `_${(10 + index % 26).toString(36)} ${action}` } });
      return { action, children: childrenOf?.(action) };
    });
  ui.add("/", { type: "menubar", children: specs(menus, "Menu", (menu) => specs(items, `${menu}Item`)) });
  return { ui, clock };
}
