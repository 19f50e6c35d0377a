// The first code in a plugin's Worker. It shares its realm with the plugin, so the gate trusts none of it.
// Sandboxes run it as the text in bootstrap_text.ts, which generate.ts makes.

import { expose, wrap } from "comlink";
import { encode, type GuestMethods, type HostMethods } from "../protocol.ts";
import { captureConsole, describe } from "./console.ts";
import { createHost, type Handlers } from "./facade.ts";
import { fitValve } from "./valve.ts";

const endpoint = new class extends EventTarget {
  postMessage(message: unknown): void {
    globalThis.postMessage(encode(message));
  }
}();
addEventListener("message", ({ data }) => {
  endpoint.dispatchEvent(new MessageEvent("message", { data: JSON.parse(data) }));
});

const remote = wrap<HostMethods>(endpoint);
const handlers: Handlers = new Map();

captureConsole((level, text) => void remote.log(level, text));
addEventListener("error", (event) => crash(event, event.error ?? event.message));
addEventListener("unhandledrejection", (event) => crash(event, event.reason));

function crash(event: Event, error: unknown): void {
  event.preventDefault();
  void remote.crash(describe(error));
}

/** Whatever the plugin throws crosses as text. */
async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    throw new Error(describe(error));
  }
}

const methods: GuestMethods = {
  start: (code, limits) =>
    attempt(async () => {
      fitValve(limits);
      const { default: activate } = await import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
      if (typeof activate !== "function") {
        throw new Error("its main must have `export default function activate(host)`.");
      }
      await activate(createHost(remote, handlers));
    }),
  run: (action, argument, isOptional) =>
    attempt(() => {
      const handler = handlers.get(action);
      if (handler) return handler(argument);
      if (!isOptional) throw new Error(`it has no handler. Call host.on(${JSON.stringify(action)}, …) in activate.`);
    }),
  ping() {},
};
expose(methods, endpoint);
