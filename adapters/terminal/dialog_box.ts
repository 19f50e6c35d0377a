import type { Choice, Dialog, Rect } from "../../mod.ts";
import { clamp } from "../../runtime/adapter.ts";
import { type Canvas, inset, rowIn, SINGLE, type Span } from "./canvas.ts";
import { drawList, firstInView } from "./draw_list.ts";
import { isCtrl, type TerminalInput } from "./input.ts";
import { LineEditor } from "./line_editor.ts";

const MAX_WIDTH = 64;
const MAX_ROWS = 12;

/** The widget for one open dialog. The runtime has its text and selection; this keeps the caret and the scrolling. */
export class DialogBox {
  #editor = new LineEditor();
  #scroll = 0;
  #pressed: number | undefined;

  /** Takes what the runtime left: the keys that edit, pastes and the mouse. */
  input(canvas: Canvas, dialog: Dialog, input: TerminalInput): void {
    const { dialogs } = canvas.ui;
    const region = "x" in input ? canvas.regionAt(input) : undefined;
    if (isCtrl(input, "c")) dialogs.cancel();
    else if (input.type === "key" && dialog.kind === "confirm") {
      const index = choiceFor(dialog, input.key);
      if (index >= 0 && !input.ctrl && !input.meta && !input.repeat) dialogs.accept(index);
    } else if (input.type === "key" || input.type === "paste") {
      if (dialog.kind === "confirm") return;
      const text = this.#editor.edit(dialog.text, input);
      if (text !== dialog.text) dialogs.type(text);
    } else if (input.type === "wheel") {
      dialogs.select(dialog.selected + Number(input.direction === "down") - Number(input.direction === "up"));
    } else if (input.type === "release") {
      if (this.#pressed !== undefined && region?.choice === this.#pressed) dialogs.accept(this.#pressed);
      this.#pressed = undefined;
    } else {
      if (region?.choice !== undefined) dialogs.select(region.choice);
      if (input.type !== "press") return;
      this.#pressed = region?.choice;
      // A stray click does not throw away an answer that is half typed.
      if (region?.part !== "dialog" && (dialog.kind === "palette" || dialog.kind === "pick")) dialogs.cancel();
    }
  }

  draw(canvas: Canvas, dialog: Dialog): void {
    const { screen, grid } = canvas;
    const { kind, title, plugin, choices } = dialog;
    const hasList = kind === "palette" || kind === "pick";
    const wanted = kind === "confirm"
      ? Math.max(grid.measure(title), grid.measure(plugin ?? "") + 10, 24) + 4
      : MAX_WIDTH;
    const width = Math.min(wanted, MAX_WIDTH, screen.width - (screen.width > 40 ? 4 : 0));
    const isTitleInFrame = plugin === undefined && kind !== "confirm" && grid.measure(title) <= width - 6;

    // The rows go first to the input or the buttons, then to one choice, the question, a divider and more choices.
    let room = screen.height - 3 - Number(hasList);
    const question = isTitleInFrame || room < 1 ? [] : canvas.wrap(title, width - 4, Math.min(room, MAX_ROWS));
    room -= question.length;
    const gap = Number(kind !== "prompt" && room > Number(hasList));
    const rowsFor = (count: number) => hasList ? clamp(count, 1, Math.min(MAX_ROWS, room - gap + 1)) : 0;
    const heightFor = (count: number) => Math.min(3 + question.length + gap + rowsFor(count), screen.height);
    // The top stays still while the list shrinks.
    const y = Math.floor((screen.height - heightFor(Infinity)) / (hasList ? 2 : 2.5));
    const rect = { x: Math.floor((screen.width - width) / 2), y, width, height: heightFor(choices.length) };

    const inside = canvas.box(rect, SINGLE);
    canvas.regions.push({ rect, part: "dialog" });
    canvas.heading(inset(rect, 1), plugin === undefined ? (isTitleInFrame ? title : "") : pluginMark(canvas, plugin));
    question.forEach((text, row) => canvas.line(rowIn(inside, row), { start: [[text]], padding: 1 }));
    const next = (offset: number) => rowIn(inside, question.length + offset);
    if (kind === "confirm") return drawButtons(canvas, dialog, inset(next(gap), 1));
    grid.cursor = canvas.input(inset(next(0), 1), ...this.#editor.halves(dialog.text));
    if (gap) canvas.rule(inset(next(1), -1), "├─┤");
    if (hasList) this.#drawList(canvas, dialog, { ...next(1 + gap), height: rowsFor(choices.length) });
  }

  #drawList(canvas: Canvas, { choices, selected, kind }: Dialog, rect: Rect): void {
    this.#scroll = firstInView(this.#scroll, rect.height, choices.length, selected);
    drawList(canvas, rect, {
      rows: choices,
      first: this.#scroll,
      empty: `  ${canvas.translate("No matches")}`,
      draw(choice, index, row) {
        const over = canvas.stateOf(index === selected, choice.enabled);
        canvas.line(row, { ...spansOf(canvas, choice, row.width - 2, kind === "palette"), over, padding: 1 });
        canvas.regions.push({ rect: row, part: "dialog", choice: index });
      },
    });
  }
}

/** The word is the host's, so that no plugin can pass for the application by its name. */
export function pluginMark(canvas: Canvas, plugin: string): string {
  return canvas.screen.width < 30 ? `[${plugin}]` : `${canvas.translate("Plugin")}: ${plugin}`;
}

/** The details and then the shortcut give way to the name. */
function spansOf(canvas: Canvas, choice: Choice, width: number, isPalette: boolean): { start: Span[]; end: Span[] } {
  const { detail } = canvas.theme;
  const name: Span[] = [[choice.active ? "✓ " : "  "], ...canvas.marked(choice.text, choice.matches)];
  const where = [choice.detail, choice.plugin].filter(Boolean).join(" · ");
  const shortcut: Span[] = choice.shortcut ? [[canvas.ui.shortcuts.label(choice.shortcut), detail]] : [];
  const spare = width - canvas.measure([...name, ...shortcut]);
  const gap = " ".repeat(Math.max(2, Math.floor(width * 0.4) - canvas.measure(name)));
  const hasDetails = isPalette && where && spare > gap.length + 4;
  return { start: hasDetails ? [...name, [gap + where, detail]] : name, end: spare < 1 ? [] : shortcut };
}

/** The index of the first button that begins with the letter, or -1. */
function choiceFor({ choices }: Dialog, letter: string): number {
  return choices.findIndex(({ text }) => initialOf(text) === letter.toLowerCase());
}

function initialOf([first = ""]: string): string {
  return first.toLowerCase();
}

function drawButtons(canvas: Canvas, dialog: Dialog, row: Rect): void {
  const { choices, selected } = dialog;
  const labels = choices.map(({ text }, index): Span[] => {
    const hasLetter = choiceFor(dialog, initialOf(text)) === index;
    return [["[ "], ...canvas.marked(text, hasLetter ? [0] : []), [" ]"]];
  });
  let x = row.x + Math.max(0, Math.floor((row.width - canvas.measure(labels.flat()) - 2) / 2));
  labels.forEach((start, choice) => {
    const rect = { ...row, x, width: clamp(canvas.measure(start), 0, row.x + row.width - x) };
    canvas.line(rect, { start, over: canvas.stateOf(choice === selected, true) });
    canvas.regions.push({ rect, part: "dialog", choice });
    x += rect.width + 2;
  });
}
