import { loadBuilder, type MenuEntry, type MenuModel, readMenuModels, UiManager } from "../mod.ts";
import { joinPath } from "../runtime/adapter.ts";

const ACCEL_MAP_WORDS = /gtk_accel_path|GtkAccelMap/;
const UI_MANAGER = /class\s*=\s*["']GtkUIManager["']/;

/** A file that has been read. */
export interface MenuFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** For menus that come without their actions, and that are someone else's: only `check` says what is wrong with them. */
export function quietManager(): UiManager {
  const ui = new UiManager();
  ui.on("warning", () => {});
  return ui;
}

/** A file's text, in UTF-16 or else UTF-8. What reads the file in earnest says if its bytes are wrong. */
export function textOf(bytes: Uint8Array): string {
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const text = new TextDecoder(isBigEndian ? "utf-16be" : isLittleEndian ? "utf-16le" : "utf-8").decode(bytes);
  return text.replace(/^\ufeff+/, "");
}

/** Enough of a file's text to tell what it is. */
function roughText({ bytes }: MenuFile): string {
  return textOf(bytes).replace(/\0|<!--[^]*?(-->|$)/g, "").trimStart();
}

/** Whether a file that was found in a folder is one that `load` reads. */
export function isAboutMenus(file: MenuFile): boolean {
  const text = roughText(file);
  // Source code may be named after accel maps, and quote them.
  if (!text.startsWith("<")) return /^[;(]/.test(text) && ACCEL_MAP_WORDS.test(text);
  const root = rootOf(text);
  if (root === "interface") return UI_MANAGER.test(text) || /<menu[\s>]/.test(text);
  return /^(ui|menubar|toolbar|popup|accelerator)$/.test(root) && !/<widget[\s>]/.test(text);
}

/** Loads UI XML, a GtkBuilder file, menu models or an accel map, whichever it is. Returns what takes it away. */
export function load(ui: UiManager, file: MenuFile): Disposable[] {
  const text = roughText(file);
  const options = { source: file.name };
  if (isAccelMap(file.name, text)) {
    ui.shortcuts.fromAccelMap(file.bytes, options);
    return [];
  }
  if (rootOf(text) !== "interface") return [ui.merge(file.bytes, options)];
  if (UI_MANAGER.test(text)) return [loadBuilder(ui, file.bytes, options)];

  const models = [...readMenuModels(file.bytes, options)];
  const inner = new Set(models.flatMap(([, model]) => modelsIn(model)));
  return models.filter(([, model]) => !inner.has(model)).map(([name, model]) => {
    const entries = flattened(model);
    const isBar = entries.length > 1 && entries.every(({ submenu }) => submenu);
    const merge = ui.add("/", { type: isBar ? "menubar" : "popup", name });
    ui.shell(joinPath("", name)).bindModel(model);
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
  const inner = model.entries.flatMap(({ section, submenu }) => section ?? submenu ?? []);
  return inner.concat(inner.flatMap(modelsIn));
}
