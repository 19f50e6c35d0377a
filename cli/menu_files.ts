import {
  loadBuilder,
  type MenuEntry,
  type MenuModel,
  type Place,
  readMenuModels,
  SourceError,
  UiManager,
} from "../mod.ts";
import { joinPath, servicesOf } from "../runtime/adapter.ts";
import { formatOf, type MenuFile, textOf } from "./formats.ts";
import { describeProblem } from "./report.ts";
import { allNodes } from "./stubs.ts";

/** A refusal of a file that is not at fault: it has no menus, or none in a form that Tearoff reads. */
export class UnreadFile extends SourceError {
  readonly hasMenus: boolean;

  constructor({ place, reason }: Pick<SourceError, "place" | "reason">, hasMenus: boolean) {
    super(place, reason);
    this.hasMenus = hasMenus;
  }
}

/** For menus that come without their actions, and that are someone else's. It tells only of what it leaves out. */
export function quietManager(onLeftOut?: (message: string) => void): UiManager {
  const ui = new UiManager();
  ui.on("warning", ({ code, message, place }) => {
    if (code === "left-out") {
      onLeftOut?.(describeProblem({ severity: "warning", file: place!.source, ...place, message }));
    }
  });
  return ui;
}

/** Loads UI XML, a GtkBuilder file or an accel map, whichever it is. Returns what takes it away. */
export function load(ui: UiManager, file: MenuFile): Disposable[] {
  const format = formatOf(file) ?? { kind: /^\s*;|gtk_accel_path\s+"/.test(textOf(file.bytes)) ? "accels" : "ui" };
  const options = { source: file.name };
  if (format.kind === "other") {
    const reason = `this format is not read: it is ${format.name}.`;
    throw new UnreadFile({ place: startOf(file), reason }, true);
  }
  if (format.kind === "builder") return loadAllOfBuilder(ui, file);
  if (format.kind === "ui") return [ui.merge(file.bytes, options)];
  ui.shortcuts.fromAccelMap(file.bytes, options);
  return [];
}

/** One file can hold a GtkUIManager, widgets and menu models. */
function loadAllOfBuilder(ui: UiManager, file: MenuFile): Disposable[] {
  const options = { source: file.name, widgets: true };
  const models = unlessAbsent(() => readMenuModels(file.bytes, options));
  const trial = quietManager();
  const refusal = unlessAbsent(() => loadBuilder(trial, file.bytes, options));
  if (refusal instanceof UnreadFile) {
    if (models instanceof UnreadFile) throw refusal.hasMenus ? refusal : noMenusIn(file);
    if (refusal.hasMenus) leaveOut(ui, refusal.place, refusal.reason);
    return showModels(ui, models);
  }
  // A GtkUIManager's nodes are meant to merge, but ids such as "menu1" are alike by chance.
  const replaced = allNodes(trial).filter(({ path, action }) => action?.includes("::") && ui.node(path)?.action);
  if (replaced.length) {
    const paths = replaced.map(({ path }) => path).join(", ");
    leaveOut(ui, startOf(file), `An earlier file has the same ids, so this one's items replace its own at ${paths}.`);
  }
  return [loadBuilder(ui, file.bytes, options), ...models instanceof UnreadFile ? [] : showModels(ui, models)];
}

/** Each reader refuses a file that has nothing for it. */
function unlessAbsent<Result>(read: () => Result): Result | UnreadFile {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceError && /^there is no |popover of buttons\.$/.test(error.reason))) throw error;
    return new UnreadFile(error, !error.reason.startsWith("there is no "));
  }
}

function showModels(ui: UiManager, models: ReadonlyMap<string, MenuModel>): Disposable[] {
  const inner = new Set([...models.values()].flatMap(modelsIn));
  return [...models].filter(([, model]) => !inner.has(model)).map(([id, model]) => {
    let name = id;
    for (let count = 2; ui.node(joinPath("", name)); count++) name = `${id} (${count})`;
    const entries = flattened(model);
    const isBar = entries.length > 1 && entries.every(({ submenu }) => submenu);
    const merge = ui.add("/", { type: isBar ? "menubar" : "popup", name });
    ui.shell(joinPath("", name)).bindModel(model);
    return merge;
  });
}

function noMenusIn(file: MenuFile): UnreadFile {
  const reason = "this GtkBuilder file has no menu, toolbar, menu model or GtkUIManager.";
  return new UnreadFile({ place: startOf(file), reason }, false);
}

function leaveOut(ui: UiManager, place: Place, message: string): void {
  servicesOf(ui).warn({ code: "left-out", message, place });
}

function startOf({ name }: MenuFile): Place {
  return { source: name, line: 1, column: 1 };
}

function flattened(model: MenuModel): MenuEntry[] {
  return model.entries.flatMap((entry) => entry.section ? flattened(entry.section) : entry);
}

function modelsIn(model: MenuModel): MenuModel[] {
  const inner = model.entries.flatMap(({ section, submenu }) => section ?? submenu ?? []);
  return inner.concat(inner.flatMap(modelsIn));
}
