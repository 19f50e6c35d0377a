import type { FactsBlock, ShownImage, ShownText } from "../../../runtime/views/mod.ts";
import type { Canvas } from "../canvas.ts";
import type { Style } from "../grid.ts";
import { type Band, type Drawing, rowsBand } from "./band.ts";

const TAB = "    ";

/** They keep their line ends. */
export function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/);
}

/** The rows add up to the text: each keeps its spaces and its line end. */
export function rowsOf(canvas: Canvas, text: string, width: number): string[] {
  return linesOf(text).flatMap((line) => canvas.breakUp(line, Math.max(width, 1)));
}

/** Wrapped text, `indent` cells in. */
export function paragraph({ canvas, state, width }: Drawing, text: string, style?: Style, indent = 0): Band {
  const room = width - indent;
  const rows = state.remember("paragraph", text, room, () => rowsOf(canvas, text.replaceAll("\t", TAB), room));
  return rowsBand(rows.length, (rect, index) => {
    const place = canvas.within(rect, indent, Math.max(0, rect.width - indent));
    canvas.line(place, { start: [[rows[index].trimEnd()]], over: style });
  });
}

export function textBand(drawing: Drawing, { text, style }: ShownText): Band {
  const { theme } = drawing.canvas;
  const styles = {
    heading: { bold: true },
    muted: theme.detail,
    code: theme.field,
    error: theme.variants?.destructive,
  };
  return paragraph(drawing, text, style && styles[style]);
}

export function imageBand(drawing: Drawing, { text }: ShownImage): Band {
  const { canvas } = drawing;
  return paragraph(drawing, `[${canvas.translate("Image")}${text && ": "}${text}]`, canvas.theme.detail);
}

export function factsBand({ canvas, state, width }: Drawing, block: FactsBlock): Band {
  const { labelWidth, indent, rows } = state.remember("facts", block, width, () => layOutFacts(canvas, block, width));
  return rowsBand(rows.length, (rect, index) => {
    const [label = "", value = ""] = rows[index];
    canvas.line(canvas.within(rect, 0, labelWidth), { start: [[label.trimEnd(), canvas.theme.detail]] });
    canvas.line(canvas.within(rect, indent, width - indent), { start: [[value.trimEnd()]] });
  });
}

/** The labels take at most half of the width from the values, and both wrap. */
function layOutFacts(canvas: Canvas, { rows: facts }: FactsBlock, width: number) {
  const widest = (column: 0 | 1) =>
    facts.reduce((most, fact) => Math.max(most, canvas.grid.measure(`${fact[column]}`)), 0);
  const labelWidth = Math.min(widest(0), Math.max(Math.floor(width / 2) - 1, width - 2 - widest(1), 0));
  const indent = Math.min(labelWidth + 2, width);
  const rows = facts.flatMap(([label, value]) => {
    const [labels, values] = [rowsOf(canvas, label, labelWidth), rowsOf(canvas, `${value}`, width - indent)];
    return Array.from({ length: Math.max(labels.length, values.length) }, (_, row) => [labels.at(row), values.at(row)]);
  });
  return { labelWidth, indent, rows };
}
