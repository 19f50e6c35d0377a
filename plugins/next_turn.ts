import { builtin, isPage } from "./builtin.ts";

/** Resolves once what is now waiting in the event loop has run. It uses no timer, which a hidden tab would hold back. */
export function nextTurn(): Promise<void> {
  if (!isPage()) return builtin("node:timers/promises").setImmediate();
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
