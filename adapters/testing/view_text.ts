import type { ShownBlock, ShownField, ShownRow, ViewSnapshot } from "../../runtime/views/mod.ts";

/** The blocks as lines of text, which depend on no screen. */
export function textOf({ blocks }: ViewSnapshot): string {
  return blocks.flatMap(linesOf).join("\n");
}

/** A view with its title, for a message. */
export function describeView(snapshot: ViewSnapshot): string {
  return `${snapshot.kind} "${snapshot.title}"\n${textOf(snapshot).replace(/^/gm, "  ")}`;
}

function linesOf(block: ShownBlock): string[] {
  switch (block.type) {
    case "text":
      return [block.text];
    case "image":
      return [`(${block.text})`];
    case "facts":
      return block.rows.map(([label, value]) => `${label}: ${value}`);
    case "list":
      return block.rows.length ? block.rows.map(lineOfRow) : [block.empty];
    case "fields":
      return block.fields.map(lineOfField);
    case "buttons":
      return [block.buttons.map(({ text, enabled }) => enabled ? `[${text}]` : `(${text})`).join(" ")];
  }
}

function lineOfRow({ depth, checked, text, detail }: ShownRow): string {
  return `${"  ".repeat(depth)}${checked === undefined ? "" : boxOf(checked)}${text}${detail ? ` (${detail})` : ""}`;
}

function lineOfField({ text, input, secret, choices, error }: ShownField): string {
  const shown = secret ? `${input}`.replace(/./gsu, "•") : choices?.find(({ value }) => value === input)?.text ?? input;
  const line = typeof input === "boolean" ? boxOf(input) + text : `${text}:${shown && " "}${shown}`;
  return error ? `${line} ! ${error}` : line;
}

function boxOf(isChecked: boolean): string {
  return isChecked ? "[x] " : "[ ] ";
}
