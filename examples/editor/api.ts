// What the editor offers its plugins. Authors pass the types to `Host`, and the editor to `PluginHost`.

export const slots: readonly string[] = [
  "/menubar/Edit/Plugins",
  "/menubar/Tools/Plugins",
  "/toolbar/Plugins",
  "/statusbar/Plugins",
  "/context/Plugins",
];

export interface Services {
  document: {
    name(): string;
    text(): string;
    setText(text: string): void;
    selection(): string;
    replaceSelection(text: string): void;
    /** The line of the caret. The first is 1. */
    line(): number;
    goToLine(line: number): void;
  };
}

export interface Events {
  "document-opened": void;
  "document-changed": void;
  /** The text that is about to be saved. A listener may return another. */
  "document-saving": string;
}
