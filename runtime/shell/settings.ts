import type { Undo } from "../emitter.ts";
import type { Shell } from "./shell.ts";

/** What code has said of a shell. It lasts as long as the shell's node, while a `Shell` is only a path. */
export interface Settings {
  readonly shell: Shell;
  title?: string;
  takeFocus?: boolean;
  reserveToggleSize?: boolean;
  attachment?: { readonly owner: object; readonly detach: Undo };
  unbindModel?: Undo;
}
