import { loadBuilder, type MenuEntry, type MenuModel, readMenuModels, type UiManager } from "../mod.ts";

/** A file that has been read. */
export interface Document {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Enough of a file's text to tell what it is, whatever its encoding. */
export function roughText({ bytes }: Document): string {
  return new TextDecoder().decode(bytes).replace(/^[\ufffd]+|\0|<!--[^]*?(-->|$)/g, "").trimStart();
}

/** Whether a file that was found in a folder is one that `load` reads. */
export function isAboutMenus(document: Document): boolean {
  const text = roughText(document);
  const root = rootOf(text);
  if (root === "interface") return /GtkUIManager|<menu[\s>]/.test(text);
  return /^(ui|menubar|toolbar|popup|accelerator)$/.test(root) ? !/<widget[\s>]/.test(text) : isAccelMap(text);
}

/** Loads UI XML, a GtkBuilder file, menu models or an accel map, whichever it is. Returns what takes it away. */
export function load(ui: UiManager, document: Document): Disposable[] {
  const text = roughText(document);
  const options = { source: document.name };
  if (isAccelMap(text)) {
    ui.shortcuts.fromAccelMap(document.bytes, options);
    return [];
  }
  if (rootOf(text) !== "interface") return [ui.merge(document.bytes, options)];
  if (text.includes("GtkUIManager")) return [loadBuilder(ui, document.bytes, options)];

  const models = [...readMenuModels(document.bytes, options)];
  const inner = new Set(models.flatMap(([, model]) => modelsIn(model)));
  return models.filter(([, model]) => !inner.has(model)).map(([name, model]) => {
    const entries = flattened(model);
    const isBar = entries.length > 1 && entries.every(({ submenu }) => submenu);
    const merge = ui.add("/", { type: isBar ? "menubar" : "popup", name });
    ui.shell(ui.toplevels().find((toplevel) => toplevel.name === name)!.path).bindModel(model);
    return merge;
  });
}

function rootOf(text: string): string {
  return /<([^?!\s>/]+)/.exec(text)?.[1] ?? "";
}

function isAccelMap(text: string): boolean {
  return !text.startsWith("<") && /gtk_accel_path|GtkAccelMap/.test(text);
}

function flattened(model: MenuModel): MenuEntry[] {
  return model.entries.flatMap((entry) => entry.section ? flattened(entry.section) : entry);
}

function modelsIn(model: MenuModel): MenuModel[] {
  return model.entries.flatMap(({ section, submenu }) => section ?? submenu ?? []).flatMap((
    one,
  ) => [one, ...modelsIn(one)]);
}
