import type { Rect } from "../../../mod.ts";
import type { OpenView, ViewSnapshot } from "../../../runtime/views/mod.ts";
import type { Canvas, PointerHandlers } from "../canvas.ts";
import type { PaneState } from "./pane_state.ts";

/** Some rows of a view, across its whole width. Each block is made of bands. */
export interface Band {
  /** The rows that it needs. */
  readonly height: number;
  /** The rows that it would take if there were room. */
  readonly wanted?: number;
  /** The key of the control that it is part of. */
  readonly control?: string;
  /** The row that has to be in view while the control has the focus, if it is one of this band's. */
  focusRow?(height: number): number;
  /** Draws the part that is in view, which begins `skipped` rows into its `height`. */
  draw(rect: Rect, skipped: number, height: number): void;
}

/** What bands are made with. */
export interface Drawing {
  readonly canvas: Canvas;
  readonly view: OpenView;
  readonly snapshot: ViewSnapshot;
  readonly state: PaneState;
  /** The room for text, which keeps a cell from each side of the frame. */
  readonly width: number;
  /** The control that gets the keys now. */
  readonly focus: string | undefined;
  /** Lets the pointer meet a part of the view. A press gives the focus to the view, and to `control`. */
  listen(rect: Rect, control?: string, handlers?: PointerHandlers): void;
}

/** A band that is drawn row by row. */
export function rowsBand(height: number, drawRow: (rect: Rect, index: number) => void): Band {
  return {
    height,
    draw(rect, skipped) {
      for (let row = 0; row < rect.height; row++) {
        drawRow({ x: rect.x + 1, y: rect.y + row, width: rect.width - 2, height: 1 }, skipped + row);
      }
    },
  };
}

export const GAP: Band = { height: 1, draw() {} };
