import type { UiManager } from "@tearoff/menus";
import type { Editor } from "../editor.ts";

/** An editor over a text area. It edits through `execCommand`, which alone keeps the browser's undo history. */
export function textareaEditor(ui: UiManager, area: HTMLTextAreaElement): Editor {
  let name = "untitled.txt";
  let saved = area.value;
  const selection = () => area.value.slice(area.selectionStart, area.selectionEnd);
  const noteSelection = () => ui.setContext({ selection: selection() !== "" });
  const mayDrop = async () =>
    area.value === saved || await ui.dialogs.confirm("Drop the changes that are not saved?", { destructive: true });
  const command = (name: string, text?: string) => {
    area.focus();
    return document.activeElement === area && document.execCommand(name, false, text);
  };
  const replaceSelection = (text: string) => {
    // Behind a dialog, the area cannot take the focus.
    if (!command("insertText", text)) area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
  };
  const load = (newName: string, text: string) => {
    area.value = text;
    [name, saved] = [newName, area.value];
    area.setSelectionRange(0, 0);
    noteSelection();
  };
  for (const type of ["selectionchange", "select", "input"]) area.addEventListener(type, noteSelection);
  addEventListener("beforeunload", (event) => area.value !== saved && event.preventDefault());
  const openFile = async (file: File, droppable: string) => {
    const text = await readText(file).catch(() => void ui.dialogs.notify(`Cannot open "${file.name}" as UTF-8 text.`));
    // The user, or a plugin, may have written more while the file was chosen and read.
    if (text !== undefined && (area.value === droppable || await mayDrop())) load(file.name, text);
  };

  return {
    clear: async () => await mayDrop() && load("untitled.txt", ""),
    async open() {
      if (!await mayDrop()) return;
      const droppable = area.value;
      const picker = Object.assign(document.createElement("input"), { type: "file" });
      picker.onchange = () => picker.files?.length && openFile(picker.files[0], droppable);
      picker.click();
    },
    // A download, so it is the browser that asks before it replaces a file.
    save() {
      const href = URL.createObjectURL(new Blob([saved = area.value], { type: "text/plain" }));
      Object.assign(document.createElement("a"), { href, download: name }).click();
      URL.revokeObjectURL(href);
    },
    undo: () => command("undo"),
    cut: () => command("cut"),
    copy: () => command("copy"),
    paste: async () => replaceSelection(await navigator.clipboard.readText()),
    selectAll: () => void command("selectAll"),
    wrap: (on) => area.wrap = on ? "soft" : "off",
    setTabWidth: (width) => area.style.tabSize = `${width}`,
    text: () => area.value,
    selection,
    replaceSelection,
    line: () => area.value.slice(0, area.selectionStart).split("\n").length,
    goToLine(line) {
      const offset = area.value.split("\n").slice(0, Math.max(0, line - 1)).reduce(
        (sum, text) => sum + text.length + 1,
        0,
      );
      // Only taking the focus scrolls to the cursor.
      area.blur();
      area.setSelectionRange(offset, offset);
      area.focus();
    },
  };
}

/** `file.text()` would garble another encoding in silence. */
async function readText(file: File): Promise<string> {
  return new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
}
