import { viewsOf } from "@tearoff/menus/views";
import { SimulatedClock } from "xstate";
import { managerWith } from "../support/menus.ts";

/** A manager with one view, open and focused. `Go` notes its targets. */
export function viewRig(blocks = [], options = {}) {
  const clock = new SimulatedClock();
  const t = managerWith("File Quit", `<menubar><menu action="File"><menuitem action="Quit"/></menu></menubar>`, {
    clock,
  });
  const targets = [];
  t.group.add({ Go: { run: (target) => targets.push(target) } });
  t.ui.menus.show("/menubar");
  const views = viewsOf(t.ui);
  const view = views.add("Side", { slot: "sidebar", ...options });
  view.show(blocks);
  view.open({ focus: true });
  const block = (type) => views.shown.at(-1).snapshot.blocks.find((block) => block.type === type);
  const field = (text) => block("fields").fields.find((field) => field.text === text);
  return {
    ...t,
    views,
    view,
    targets,
    block,
    field,
    wait: (ms) => clock.increment(ms),
    edit: (text, input) => views.shown.at(-1).edit(field(text).key, input),
    /** The rows, indented, with the selected one in brackets. */
    rows: () =>
      block("list").rows.map(({ text, depth }, at) =>
        " ".repeat(depth) + (at === block("list").selected ? `[${text}]` : text)
      ),
  };
}
