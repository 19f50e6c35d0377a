import type { FactsBlock, ShownImage, ShownText } from "../../../runtime/views/mod.ts";
import type { Style } from "../grid.ts";
import { type Band, type Drawing, rowsBand } from "./band.ts";

const TAB = "    ";

/** Wrapped text, `indent` cells in. */
export function paragraph({ canvas, state, width }: Drawing, text: string, style?: Style, indent = 0): Band {
  const rows = state.wrap(canvas, text.includes("\t") ? text.replaceAll("\t", TAB) : text, width - indent);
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

/** The labels take at most half of the width from the values, and both wrap. */
export function factsBands({ canvas, state, width }: Drawing, { rows }: FactsBlock): Band[] {
  const widest = (column: 0 | 1) =>
    rows.reduce((most, row) => Math.max(most, canvas.grid.measure(`${row[column]}`)), 0);
  const labelWidth = Math.min(widest(0), Math.max(Math.floor(width / 2) - 1, width - 2 - widest(1), 0));
  const indent = Math.min(labelWidth + 2, width);
  return rows.map(([label, value]) => {
    const [labels, values] = [state.wrap(canvas, label, labelWidth), state.wrap(canvas, `${value}`, width - indent)];
    return rowsBand(Math.max(labels.length, values.length), (rect, index) => {
      const [label = "", value = ""] = [labels[index], values[index]];
      canvas.line(canvas.within(rect, 0, labelWidth), { start: [[label.trimEnd(), canvas.theme.detail]] });
      canvas.line(canvas.within(rect, indent, width - indent), { start: [[value.trimEnd()]] });
    });
  });
}
