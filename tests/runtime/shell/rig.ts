import { deepStrictEqual } from "node:assert/strict";
import { SimulatedClock } from "xstate";
import { managerWith } from "../../support/menus.ts";

const LABELS = "_File _Edit _View _New _Recent _Older One Two _Print _Quit _Cut _Copy Paste Pattern Élan _Zoom";

export const XML = `
  <menubar>
    <menu action="File">
      <menuitem action="New"/>
      <menu action="Recent">
        <menuitem action="One"/> <menu action="Older"><menuitem action="Two"/></menu>
      </menu>
      <menuitem action="Print"/> <separator/> <menuitem action="Quit"/>
    </menu>
    <menu action="Edit">
      <menuitem action="Cut"/> <menuitem action="Copy"/> <menuitem action="Paste"/> <menuitem action="Pattern"/>
      <menuitem action="Élan"/> <menuitem action="SelectAll"/> <menuitem action="SelectNone"/>
    </menu>
    <menu action="View"><menuitem action="Wrap"/> <menuitem action="Zoom"/></menu>
  </menubar>
  <toolbar>
    <toolitem action="New"><menu name="Arrow"><menuitem action="One"/></menu></toolitem>
    <separator/> <toolitem action="Print"/> <toolitem action="Wrap"/>
  </toolbar>
  <popup name="context">
    <menuitem action="Cut"/> <menu action="Recent"><menuitem action="One"/></menu> <menuitem action="Paste"/>
  </popup>`;

export const SCREEN = { x: 0, y: 0, width: 400, height: 300 };

/** A manager with its bars on screen. Print is disabled, and Wrap is a toggle. Items and views go by their last name. */
export function rig({ xml = XML, ...options } = {}) {
  const clock = new SimulatedClock();
  const made = managerWith("", "", { clock, ...options });
  const { ui, group, fired } = made;
  for (const label of [...LABELS.split(" "), "Select All", "Select None"]) {
    const name = label.replace(/[_ ]/, "");
    group.add({ [name]: { label, enabled: name !== "Print", run: () => fired.push(name) } });
  }
  group.add({ Wrap: { label: "_Wrap", active: false, changed: () => fired.push("Wrap") } });
  const merge = ui.merge(xml);
  for (const { path } of ui.toplevels("menubar", "toolbar")) ui.menus.show(path);

  const view = (name, kind) =>
    ui.menus.views.findLast((view) => nameOf(view.path) === name && (!kind || view.kind === kind));
  /** `target` is an item's name, which means the frontmost; `View/Item`; or null for outside. */
  const point = (type, target, at) => {
    const holds = ({ path }) => path.endsWith(`/${target}`);
    const under = ui.menus.views.findLast(({ items }) => items.some(holds));
    if (target !== null && !under) throw new Error(`${target} is not on the screen`);
    return ui.menus.pointer({ type, view: under?.id, item: under?.items.find(holds).path, at });
  };
  return {
    ...made,
    merge,
    view,
    point,
    wait: (ms) => clock.increment(ms),
    hover: (target, at) => point("move", target, at),
    click: (...targets) => targets.forEach((target) => ["move", "press", "release"].map((type) => point(type, target))),
    /** Places a popped-up menu as an adapter would. */
    place: (name, measured) =>
      ui.menus.place(view(name, "menu"), { size: { width: 100, height: 60 }, bounds: SCREEN, ...measured }),
    /** Asserts which menus are popped up, separated by spaces, and which item is current. */
    see(open, current) {
      const menus = ui.menus.views.filter(({ kind }) => kind === "menu").map(({ path }) => nameOf(path));
      deepStrictEqual({ open: menus.join(" "), current: nameOf(ui.menus.current?.path) }, { open, current });
    },
    panels: () => ui.menus.views.filter(({ kind }) => kind === "panel").map(({ title }) => title),
    /** Collects events as lines: the type, the shell's name, and the other values. */
    listen(...types) {
      const heard = [];
      for (const type of types) {
        ui.on(type, ({ shell, preventDefault: _, ...rest }) => {
          heard.push([type, nameOf(shell), ...Object.values(rest)].join(" "));
        });
      }
      return heard;
    },
  };
}

export function nameOf(path) {
  return path?.split("/").at(-1);
}
