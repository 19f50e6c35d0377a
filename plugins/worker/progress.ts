import type { Remote } from "comlink";
import type { Host } from "../guest.ts";
import type { HostMethods } from "../protocol.ts";
import { cancel } from "./cancellation.ts";
import type { HostEndpoint } from "./endpoint.ts";

const running = new Map<number, AbortController>();
let workCount = 0;

/** Makes `host.progress`. */
export function progressThrough(remote: Remote<HostMethods>, endpoint: HostEndpoint): Host["progress"] {
  return async (title, work) => {
    if (typeof work !== "function") throw new TypeError("Cannot show progress: give a title, and then a function.");
    const id = ++workCount;
    const cancelling = new AbortController();
    const report = (...said: unknown[]) => {
      if (running.has(id)) endpoint.report(id, said.flatMap((one) => one instanceof Object ? Object.values(one) : one));
    };
    running.set(id, cancelling);
    try {
      // The host must know of the work before that keeps this thread busy.
      await remote.beginProgress(id, title);
      cancelling.signal.throwIfAborted();
      return await work({ report, signal: cancelling.signal });
    } finally {
      running.delete(id);
      await remote.endProgress(id);
    }
  };
}

export function cancelWork(id: number): void {
  cancel(running.get(id), "The user cancelled the work.");
}
