import type { UiManager } from "@tearoff/menus";
import type { Editor } from "../editor.ts";

const MAX_TYPED = 100_000;

/** An editor over a text area. It edits through `execCommand`, which alone keeps the browser's undo history. */
export function textareaEditor(ui: UiManager, area: HTMLTextAreaElement): Editor {
  let name = "untitled.txt";
  let saved = area.value;
  const selection = () => area.value.slice(area.selectionStart, area.selectionEnd);
  const noteSelection = () => ui.setContext({ selection: selection() !== "" });
  const mayDrop = async () =>
    area.value === saved || await ui.dialogs.confirm("Drop the changes that are not saved?", { destructive: true });
  /** Only a focused area is edited and scrolled. A view that had the focus gets it back. */
  const withFocus = <Result>(step: () => Result) => {
    const before = document.activeElement;
    area.focus();
    const result = step();
    if (before instanceof HTMLElement && before !== document.body) before.focus({ preventScroll: true });
    return result;
  };
  const command = (name: string, text?: string) =>
    withFocus(() => document.activeElement === area && document.execCommand(name, false, text));
  const replaceSelection = (text: string) => {
    // Behind a dialog the area cannot take the focus, and a browser takes minutes to type a very long text.
    if (text.length < MAX_TYPED && command("insertText", text)) return;
    area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
    area.dispatchEvent(new Event("input"));
  };
  const load = (newName: string, text: string) => {
    area.value = text;
    [name, saved] = [newName, area.value];
    area.setSelectionRange(0, 0);
    noteSelection();
    editor.events?.changed();
    editor.events?.opened();
  };
  area.addEventListener("input", () => editor.events?.changed());
  for (const type of ["selectionchange", "select", "input"]) area.addEventListener(type, noteSelection);
  addEventListener("beforeunload", (event) => area.value !== saved && event.preventDefault());
  const openFile = async (file: File, droppable: string) => {
    const text = await readText(file).catch(() => void ui.dialogs.notify(`Cannot open "${file.name}" as UTF-8 text.`));
    // The user, or a plugin, may have written more while the file was chosen and read.
    if (text !== undefined && (area.value === droppable || await mayDrop())) load(file.name, text);
  };

  const editor: Editor = {
    clear: async () => await mayDrop() && load("untitled.txt", ""),
    async open() {
      if (!await mayDrop()) return;
      const droppable = area.value;
      const picker = Object.assign(document.createElement("input"), { type: "file" });
      picker.onchange = () => picker.files?.length && openFile(picker.files[0], droppable);
      picker.click();
    },
    // A download, so it is the browser that asks before it replaces a file.
    async save() {
      const typed = area.value;
      saved = await editor.events?.saving(typed) ?? typed;
      if (area.value === typed) editor.setText(saved);
      const href = URL.createObjectURL(new Blob([saved], { type: "text/plain" }));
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
    name: () => name,
    text: () => area.value,
    setText(text) {
      if (text === area.value) return;
      const line = editor.line();
      area.setSelectionRange(0, area.value.length);
      replaceSelection(text);
      editor.goToLine(line);
    },
    selection,
    replaceSelection,
    line: () => area.value.slice(0, area.selectionStart).split("\n").length,
    goToLine(line) {
      const offset = area.value.split("\n").slice(0, Math.max(0, line - 1)).reduce(
        (sum, text) => sum + text.length + 1,
        0,
      );
      withFocus(() => {
        // Only taking the focus scrolls to the cursor.
        area.blur();
        area.setSelectionRange(offset, offset);
        area.focus();
      });
    },
  };
  return editor;
}

/** `file.text()` would garble another encoding in silence. */
async function readText(file: File): Promise<string> {
  return new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
}
