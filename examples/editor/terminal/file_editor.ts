import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { UiManager } from "@tearoff/menus";
import { readContent, updateFile } from "@tearoff/menus/files";
import { type Grid, mount, type Mounted, type MountOptions } from "@tearoff/menus/terminal";
import { terminalViews } from "@tearoff/menus/terminal/views";
import type { DocumentEvents, Editor } from "../editor.ts";
import { TextArea } from "./text_area.ts";

interface OpenFile {
  path?: string;
  /** The text as it was last loaded or saved. */
  saved: string;
  mark: string;
  lineEnd: string;
}

/** The demo's editor in a terminal: one file in a text area, under the menus. */
export class FileEditor implements Editor {
  events: DocumentEvents | undefined;
  /** The last frame. */
  screen: Grid | undefined;
  #ui: UiManager;
  #area = new TextArea();
  #terminal: Mounted | undefined;
  #file: OpenFile = { saved: "", mark: "", lineEnd: "\n" };
  #clipboard = "";
  #leave = () => {};

  constructor(ui: UiManager, text: string) {
    this.#ui = ui;
    this.#show(text);
  }

  /** Resolves when the user quits. */
  run(options: MountOptions = {}): Promise<void> {
    this.#terminal = mount(this.#ui, {
      contextMenu: "/context",
      views: terminalViews({ slots: { sidebar: "right" } }),
      draw: (grid, area) => this.#area.draw(this.screen = grid, area),
      input: (input) => this.#change(() => this.#area.input(input)),
      status: () => `${basename(this.name())}${this.#isChanged ? " (changed)" : ""} · line ${this.line()}`,
      ...options,
    });
    return new Promise((resolve) => this.#leave = resolve);
  }

  /** A file that does not exist yet is made on saving. */
  async load(path: string): Promise<void> {
    this.#show(await readText(path), path);
  }

  async clear() {
    if (await this.#mayDropChanges()) this.#show("");
  }

  async open() {
    if (!await this.#mayDropChanges()) return;
    const droppable = this.text();
    const path = await this.#ui.dialogs.prompt("Open which file?");
    if (!path) return;
    const content = await readText(path);
    if (this.text() === droppable || await this.#mayDropChanges()) this.#show(content, path);
  }

  async save() {
    const { dialogs } = this.#ui;
    const file = this.#file;
    const path = file.path ?? await dialogs.prompt("Save as which file?");
    if (!path) return;
    const typed = this.text();
    const text = await this.events?.saving(typed) ?? typed;
    // What was typed meanwhile stays, as a change that is not saved yet.
    if (this.text() === typed) this.setText(text);
    let unseen = await saveUnlessChanged(file, path, text);
    while (unseen) {
      const question = file.path ? `${path} has changed on disk. Replace it?` : `${path} exists. Replace it?`;
      if (!await dialogs.confirm(question, { destructive: true })) return;
      unseen = await saveUnlessChanged(file, path, text, unseen);
    }
    dialogs.notify(`Saved ${basename(path)}`);
  }

  async quit() {
    if (!await this.#mayDropChanges()) return;
    this.#terminal?.unmount();
    this.#leave();
  }

  undo = () => this.#change(() => this.#area.undo());
  cut = () => (this.copy(), this.replaceSelection(""));
  copy = () => this.#clipboard = this.selection();
  paste = () => this.#clipboard && this.replaceSelection(this.#clipboard);
  selectAll = () => this.#change(() => this.#area.select(this.text().length, 0));
  wrap = (on: boolean) => this.#change(() => this.#area.wraps = on);
  setTabWidth = (width: number) => this.#change(() => this.#area.tabWidth = width);
  name = () => this.#file.path ?? "Untitled";
  text = () => this.#area.text;
  selection = () => this.#area.selection;
  replaceSelection = (text: string) => this.#change(() => this.#area.replace(text));
  line = () => this.text().slice(0, this.#area.cursor).split("\n").length;

  goToLine(line: number) {
    const above = this.text().split("\n").slice(0, -1).slice(0, Math.max(line - 1, 0));
    this.#change(() => this.#area.select(above.reduce((index, { length }) => index + length + 1, 0)));
  }

  setText(text: string) {
    if (text === this.text()) return;
    const line = this.line();
    this.selectAll();
    this.replaceSelection(text);
    this.goToLine(line);
  }

  get #isChanged(): boolean {
    return this.text() !== this.#file.saved;
  }

  async #mayDropChanges(): Promise<boolean> {
    return !this.#isChanged ||
      await this.#ui.dialogs.confirm(`Drop the changes to ${basename(this.name())}?`, { destructive: true });
  }

  /** The byte-order mark and Windows line ends come off here, and go back on in `bytesOf`. */
  #show(content: string, path?: string): void {
    const mark = content.startsWith("\ufeff") ? "\ufeff" : "";
    const lineEnd = content.includes("\r\n") && !/(?<!\r)\n/.test(content) ? "\r\n" : "\n";
    this.#file = { path, mark, lineEnd, saved: content.slice(mark.length).replaceAll(lineEnd, "\n") };
    this.#change(() => this.#area.load(this.#file.saved));
    this.events?.opened();
  }

  #change(step: () => unknown): void {
    const before = this.text();
    step();
    if (this.text() !== before) this.events?.changed();
    this.#ui.setContext({ selection: this.selection() !== "" });
    this.#terminal?.redraw();
  }
}

async function readText(path: string): Promise<string> {
  const bytes = existsSync(path) ? await readContent(path) : new Uint8Array();
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new Error(`Cannot open "${path}": it is not UTF-8 text.`);
  }
}

function bytesOf({ mark, lineEnd }: OpenFile, text: string): Buffer {
  return Buffer.from(mark + text.replaceAll("\n", lineEnd));
}

/** Saves only over what the user has seen, or `agreed` to replace. Otherwise resolves to what is on the disk. */
async function saveUnlessChanged(file: OpenFile, path: string, text: string, agreed?: Uint8Array) {
  let unseen: Uint8Array | undefined;
  await updateFile(path, (onDisk) => {
    const seen = agreed ?? (file.path && bytesOf(file, file.saved));
    unseen = onDisk && !(seen && Buffer.compare(seen, onDisk) === 0) ? onDisk : undefined;
    return unseen ? undefined : bytesOf(file, text);
  });
  if (!unseen) Object.assign(file, { path, saved: text });
  return unseen;
}
