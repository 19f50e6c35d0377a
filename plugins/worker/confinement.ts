// Runs before the bootstrap in a sandboxed Worker, and first in each Worker that a plugin starts. It leaves only the
// listed web APIs, so that a hole in Deno's permissions or in a browser's opaque origins is out of reach.
// Sandboxes run it as the text in bootstrap_text.ts, which generate.ts makes.

import { confineNestedWorkers } from "./nested_workers.ts";
import { refuseWasm } from "./no_wasm.ts";
import { signalOtherWaits, signalWake } from "./wake_signals.ts";
import { GLOBAL_NAMES, NAVIGATOR_NAMES } from "./web_globals.ts";

/** The function that generate.ts wraps this bundle in, and its arguments. */
declare const confinement: () => void;
declare const hasWasm: boolean;
declare const isNested: boolean | undefined;

if ("Deno" in globalThis) {
  wrapTimers();
  // By then the bootstrap has taken what it needs, and the plugin has yet to come.
  if (!isNested) queueMicrotask(signalOtherWaits);
}
keepOnly(globalThis, GLOBAL_NAMES);
keepOnly(navigator, NAVIGATOR_NAMES);
if ("Worker" in globalThis) confineNestedWorkers(`(${confinement})(${hasWasm},true);`);
if (!hasWasm && "WebAssembly" in globalThis) refuseWasm();
crypto.randomUUID ??= randomUuid;

/** Browsers keep most of a Worker's globals on its prototypes. */
function keepOnly(object: object, names: ReadonlySet<string>): void {
  for (let holder = object; holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (names.has(name) || Reflect.deleteProperty(holder, name)) continue;
      const isConstant = typeof Object.getOwnPropertyDescriptor(holder, name)!.value === "number";
      if (!isConstant) throw new Error(`Cannot take "${name}" from the sandbox's Worker.`);
    }
  }
}

/** Deno's timers are Node's, and give an object where the web's give a number. */
function wrapTimers(): void {
  const { apply } = Reflect;
  const scope = globalThis;
  for (const name of ["setTimeout", "setInterval"] as const) {
    const start = scope[name];
    const wrapped = (callback: unknown, delay?: number, ...args: unknown[]) =>
      +start(() => {
        if (!isNested) signalWake();
        if (typeof callback === "function") apply(callback, scope, args);
        else scope.eval(`${callback}`);
      }, delay);
    Object.assign(scope, { [name]: wrapped });
  }
}

/** A browser keeps its own for secure contexts, and does not always count the frame as one. */
function randomUuid(): ReturnType<Crypto["randomUUID"]> {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | bytes[6] & 0x0f;
  bytes[8] = 0x80 | bytes[8] & 0x3f;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}
