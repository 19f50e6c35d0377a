import { loadBuilder, type MenuEntry, type MenuModel, readMenuModels, type UiManager } from "../mod.ts";

const ACCEL_MAP_WORDS = /gtk_accel_path|GtkAccelMap/;
const UI_MANAGER = /class\s*=\s*["']GtkUIManager["']/;

/** A file that has been read. */
export interface Document {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A file's text, in UTF-16 or else UTF-8. What reads the file in earnest says if its bytes are wrong. */
export function textOf(bytes: Uint8Array): string {
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const text = new TextDecoder(isBigEndian ? "utf-16be" : isLittleEndian ? "utf-16le" : "utf-8").decode(bytes);
  return text.replace(/^\ufeff+/, "");
}

/** Enough of a file's text to tell what it is. */
function roughText({ bytes }: Document): string {
  return textOf(bytes).replace(/\0|<!--[^]*?(-->|$)/g, "").trimStart();
}

/** Whether a file that was found in a folder is one that `load` reads. */
export function isAboutMenus(document: Document): boolean {
  const text = roughText(document);
  // Source code may be named after accel maps, and quote them.
  if (!text.startsWith("<")) return /^[;(]/.test(text) && ACCEL_MAP_WORDS.test(text);
  const root = rootOf(text);
  if (root === "interface") return UI_MANAGER.test(text) || /<menu[\s>]/.test(text);
  return /^(ui|menubar|toolbar|popup|accelerator)$/.test(root) && !/<widget[\s>]/.test(text);
}

/** Loads UI XML, a GtkBuilder file, menu models or an accel map, whichever it is. Returns what takes it away. */
export function load(ui: UiManager, document: Document): Disposable[] {
  const text = roughText(document);
  const options = { source: document.name };
  if (isAccelMap(document.name, text)) {
    ui.shortcuts.fromAccelMap(document.bytes, options);
    return [];
  }
  if (rootOf(text) !== "interface") return [ui.merge(document.bytes, options)];
  if (UI_MANAGER.test(text)) return [loadBuilder(ui, document.bytes, options)];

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

function isAccelMap(name: string, text: string): boolean {
  if (!text) return /(accels|menurc)$/i.test(name);
  return !text.startsWith("<") && (text.startsWith(";") || ACCEL_MAP_WORDS.test(text));
}

function flattened(model: MenuModel): MenuEntry[] {
  return model.entries.flatMap((entry) => entry.section ? flattened(entry.section) : entry);
}

function modelsIn(model: MenuModel): MenuModel[] {
  return model.entries.flatMap(({ section, submenu }) => section ?? submenu ?? []).flatMap((
    one,
  ) => [one, ...modelsIn(one)]);
}
