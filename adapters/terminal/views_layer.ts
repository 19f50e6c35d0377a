// All that the menus know of views, so that a program without views carries none of their code.

import type { Rect, UiManager } from "../../mod.ts";
import type { Canvas } from "./canvas.ts";
import type { Hints } from "./draw_messages.ts";
import type { KeyPress, Paste } from "./input.ts";

/** The `views` option of `mount` and `MenuLayer`. */
export interface TerminalViews {
  /** @ignore */
  attach(ui: UiManager): ViewsLayer;
}

/** @internal */
export interface ViewsLayer {
  /** While one has the focus, the application gets no key and no paste. */
  readonly hasFocus: boolean;
  readonly hints: Hints;
  /** What the docks leave of the room between the bars. */
  area(between: Rect): Rect;
  draw(canvas: Canvas, between: Rect): void;
  /** Returns what is left for the other notices. */
  drawProgress(canvas: Canvas, bounds: Rect): Rect;
  drawForm(canvas: Canvas, bounds: Rect): void;
  /** Returns false unless a view has the keys. */
  input(input: KeyPress | Paste): boolean;
  blur(): void;
  detach(): void;
}
