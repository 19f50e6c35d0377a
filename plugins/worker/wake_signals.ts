// A sandbox's process watches less often while its Worker rests. So whatever can end that rest from inside says so
// first. The plugin may rewrite any built-in, so this uses only what it took beforehand.

import { NEVER_REST, QUIET_MS, WAKE } from "../protocol.ts";

const post = globalThis.postMessage.bind(globalThis) as (signal: number) => void;
const now = performance.now.bind(performance);
const { defineProperty, getOwnPropertyDescriptor } = Object;
let signalledAt = -Infinity;

/** To be called before a timer's callback. */
export function signalWake(): void {
  // No rest can have begun so soon after the last signal.
  if (now() - signalledAt < QUIET_MS / 4) return;
  signalledAt = now();
  post(WAKE);
}

/** Forbids rest for good, once the plugin has any means but a timer to run later by itself. WebAssembly can wait too. */
export function signalOtherWaits(): void {
  for (const name of ["Worker", "EventSource", "FinalizationRegistry", "WebAssembly"]) {
    signalFirstRead(globalThis, name);
  }
  for (const name of ["wait", "waitAsync"]) signalFirstRead(Atomics, name);
  signalFirstRead(AbortSignal, "timeout");
}

function signalFirstRead(holder: object, name: string): void {
  const original = getOwnPropertyDescriptor(holder, name);
  if (!original) return;
  defineProperty(holder, name, {
    configurable: true,
    get() {
      post(NEVER_REST);
      defineProperty(holder, name, original);
      return Reflect.get(holder, name);
    },
    set: (value) => defineProperty(holder, name, { value, writable: true }),
  });
}
