import type { ShownButton } from "../../../runtime/views/mod.ts";
import type { Span } from "../canvas.ts";
import { type Band, type Drawing, rowsBand } from "./band.ts";

const SPACING = 2;

interface Placed {
  readonly button: ShownButton;
  readonly offset: number;
  readonly width: number;
}

/** As many to a row as fit. Those of a form or a notice keep to the far end. */
export function buttonBands(drawing: Drawing, buttons: readonly ShownButton[]): Band[] {
  const { canvas, view, snapshot, focus } = drawing;
  const endOf = (row: Placed[]) => row.length && row.at(-1)!.offset + row.at(-1)!.width;
  const rows: Placed[][] = [];
  for (const button of buttons) {
    const width = Math.min(canvas.measure(labelOf(button)), drawing.width);
    if (!rows.length || endOf(rows.at(-1)!) + SPACING + width > drawing.width) rows.push([]);
    const row = rows.at(-1)!;
    row.push({ button, width, offset: row.length && endOf(row) + SPACING });
  }
  return rows.map((row) => ({
    ...rowsBand(1, (rect) => {
      const margin = snapshot.kind === "view" ? 0 : drawing.width - endOf(row);
      for (const { button, offset, width } of row) {
        const { key, enabled, variant } = button;
        const place = canvas.within(rect, margin + offset, width);
        const look = enabled && variant ? { bold: variant === "primary", ...canvas.theme.variants?.[variant] } : {};
        canvas.line(place, { start: labelOf(button), over: { ...canvas.stateOf(key === focus, enabled), ...look } });
        if (enabled) drawing.listen(place, key, { click: () => view.activate(key) });
      }
    }),
    control: row.find(({ button }) => button.key === snapshot.control)?.button.key,
    focusRow: () => 0,
  }));
}

function labelOf({ text, active }: ShownButton): Span[] {
  return [[active === undefined ? "[ " : active ? "[ ✓ " : "[ □ "], [text], [" ]"]];
}
