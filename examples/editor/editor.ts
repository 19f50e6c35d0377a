/** What an editor tells of its document. */
export interface DocumentEvents {
  opened(): void;
  changed(): void;
  /** Resolves to the text to save. */
  saving(text: string): Promise<string>;
}

/** What the actions and the plugins' service need of a text editor. It keeps the context value `selection` true to itself. */
export interface Editor {
  events?: DocumentEvents;
  /** Like `open` and `quit`, asks before it drops changes. */
  clear(): unknown;
  open(): unknown;
  save(): unknown;
  quit?(): unknown;
  undo(): unknown;
  cut(): unknown;
  copy(): unknown;
  paste(): unknown;
  selectAll(): void;
  wrap(on: boolean): void;
  setTabWidth(width: number): void;
  name(): string;
  text(): string;
  /** Can be undone, and keeps the cursor on its line. */
  setText(text: string): void;
  selection(): string;
  replaceSelection(text: string): void;
  /** The cursor's line, counted from 1. */
  line(): number;
  goToLine(line: number): void;
}
