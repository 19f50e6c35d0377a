import { BOOTSTRAP, CONFINEMENT } from "../worker/bootstrap_text.ts";

/** All that a sandboxed Worker runs before it is given a plugin. */
export function confinedBootstrap(wasm: boolean): string {
  return `(${CONFINEMENT})(${wasm});${BOOTSTRAP}`;
}
