import type { UiManager } from "../../mod.ts";
import type { Classes } from "./classes.ts";
import type { DrawOptions } from "./options.ts";

/** What is handed to every part that draws. */
export interface DrawContext {
  readonly ui: UiManager;
  translate(text: string): string;
  /** The extra classes of what belongs to no bar or menu. */
  readonly classes: Classes | undefined;
  /** A new element for the icon, if the application makes one. The `first` options are asked before the others. */
  ownIcon(name: string, life: { readonly signal: AbortSignal }, first: readonly DrawOptions[]): Element | undefined;
  /** The element to put something in that floats near this one, or near the focus. */
  hostFor(near?: Element): Element;
}

/** What is known of a person's input, where that matters to the drawing. */
export interface InputState {
  /** Whether the pointer was used more recently than the keyboard. */
  isPointing: boolean;
  /** The input that the runtime is handling right now. */
  cause?: "pointer" | "tab";
  /** Says whose a key is while a view has the focus: the runtime's before the page's, or a native control's alone. */
  claimKey?(event: KeyboardEvent): "runtime" | "control" | undefined;
}
