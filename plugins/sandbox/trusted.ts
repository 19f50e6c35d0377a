import { quote } from "../stop.ts";
import { BOOTSTRAP } from "../worker/bootstrap_text.ts";
import type { Sandbox } from "./sandbox.ts";

/** No sandbox at all: a Worker in the host's own process, which can do whatever the host can. */
export const trustedWorker: Sandbox = (_, listener) => {
  const url = URL.createObjectURL(new Blob([BOOTSTRAP], { type: "text/javascript" }));
  const worker = new Worker(url, { type: "module" });
  worker.onmessage = ({ data }) => listener.receive(typeof data === "string" ? data : "");
  worker.onerror = (event) => {
    event.preventDefault();
    listener.stop({ cause: "crash", reason: quote(event.message ?? "its Worker did not start.") });
  };
  return {
    send: (text) => worker.postMessage(text),
    close() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
};
