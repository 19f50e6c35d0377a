import type { Rect } from "../../../mod.ts";
import type { ShownField } from "../../../runtime/views/mod.ts";
import type { Span } from "../canvas.ts";
import { type Band, type Drawing, rowsBand } from "./band.ts";
import { paragraph, rowsOf } from "./text_bands.ts";
import { drawTextInput, surfaceOf, TextArea } from "./text_input.ts";

/** The least that labels have to leave to the inputs beside them. */
const MIN_INPUT = 16;
const NUMBER_WIDTH = 16;
const CHECK_BOX_WIDTH = 4;

/** The bands of each field. Labels stand beside their inputs if all of them fit there, and else above. */
export function fieldBands(drawing: Drawing, fields: readonly ShownField[]): Band[][] {
  const { canvas, width } = drawing;
  const labelled = fields.filter(({ type }) => type !== "boolean");
  const column = labelled.reduce((most, field) => Math.max(most, canvas.measure(labelOf(drawing, field)) + 2), 0);
  const indent = column <= Math.min(width / 2, width - MIN_INPUT) ? column : 0;
  return fields.map((field) => {
    const { type, key, description, error } = field;
    const inputs = type === "boolean" ? checkBox(drawing, field) : labelledInput(drawing, field, indent);
    const noteIndent = type === "boolean" ? Math.min(CHECK_BOX_WIDTH, width) : indent;
    const notes = [
      ...error ? [paragraph(drawing, `! ${error}`, canvas.theme.variants?.destructive, noteIndent)] : [],
      ...description ? [paragraph(drawing, description, canvas.theme.detail, noteIndent)] : [],
    ];
    return [...inputs, ...notes].map((band) => ({ ...band, control: key }));
  });
}

function labelOf({ canvas }: Drawing, { text, mnemonic, required }: ShownField): Span[] {
  return [...canvas.marked(text, [mnemonic]), [required ? " *" : "", canvas.theme.detail]];
}

/** A label that is too long for a row wraps, and then goes without its marks. */
function labelRows(drawing: Drawing, field: ShownField, width: number): Span[][] {
  const { canvas } = drawing;
  const label = labelOf(drawing, field);
  if (canvas.measure(label) <= width) return [label];
  return rowsOf(canvas, label.map(([text]) => text).join(""), width).map((row) => [[row.trimEnd()]]);
}

function checkBox(drawing: Drawing, field: ShownField): Band[] {
  const { canvas, view, focus, width } = drawing;
  const { key, input } = field;
  const rows = labelRows(drawing, field, width - CHECK_BOX_WIDTH);
  const band = rowsBand(rows.length, (rect, index) => {
    const start: Span[] = [[index ? "    " : input ? "[✓] " : "[ ] "], ...rows[index]];
    const place = canvas.within(rect, 0, Math.min(canvas.measure(start), width));
    canvas.line(place, { start, over: canvas.stateOf(focus === key, true) });
    drawing.listen(place, key, { click: () => view.edit(key, !input) });
  });
  return [{ ...band, focusRow: () => 0 }];
}

function labelledInput(drawing: Drawing, field: ShownField, indent: number): Band[] {
  const { canvas, focus } = drawing;
  const { type, key, secret, multiline } = field;
  const text = `${field.input}`;
  const width = Math.min(drawing.width - indent, type === "number" ? NUMBER_WIDTH : Infinity);
  const area = multiline ? new TextArea(drawing, width, { key, text, secret }) : undefined;
  const labels = labelRows(drawing, field, drawing.width);
  const drawLabel = (rect: Rect, index: number) => {
    canvas.line(rect, {
      start: labels[index],
      style: { ...canvas.theme.menu, ...focus === key && canvas.theme.heading },
    });
    drawing.listen(rect, key);
  };
  const input = rowsBand(area?.height ?? 1, (rect, index) => {
    if (indent && !index) drawLabel(canvas.within(rect, 0, indent), 0);
    const place = canvas.within(rect, indent, width);
    if (area) area.drawRow(place, index);
    else if (field.choices) drawChoice(drawing, field, place);
    else drawTextInput(drawing, place, { key, text, secret });
  });
  return [...indent ? [] : [rowsBand(labels.length, drawLabel)], { ...input, focusRow: () => area?.caretRow ?? 0 }];
}

/** A click on the first arrow goes back, and anywhere else on. */
function drawChoice(drawing: Drawing, { key, input, choices = [] }: ShownField, room: Rect): void {
  const { canvas, view, focus } = drawing;
  const at = choices.findIndex(({ value }) => value === input);
  const measure = () => choices.reduce((most, { text }) => Math.max(most, canvas.grid.measure(text)), 0);
  const widest = drawing.state.remember("choices", choices, 0, measure);
  const rect = canvas.within(room, 0, Math.min(room.width, Math.max(widest + 6, NUMBER_WIDTH)));
  const [back, on] = canvas.ui.menus.rtl ? [" ▸", "◂"] : ["◂ ", "▸"];
  const look = { style: surfaceOf(canvas), over: canvas.stateOf(focus === key, true) };
  const start: Span[] = [[back, canvas.theme.detail], [choices[at].text]];
  if (canvas.ui.menus.rtl) start.reverse();
  canvas.line(rect, { ...look, start, end: [[on, canvas.theme.detail]], padding: Number(rect.width > 6) });
  const stepping = (step: number) => ({ click: () => view.edit(key, choices.at((at + step) % choices.length)!.value) });
  drawing.listen(rect, key, stepping(1));
  drawing.listen(canvas.within(rect, 0, Math.min(3, rect.width)), key, stepping(-1));
}
