import { longestText } from "../json.ts";
import { quote } from "../stop.ts";
import type { Sandbox } from "./sandbox.ts";
import { confinedBootstrap } from "./worker_code.ts";

// The frame's one script. Pages allow it by its hash, so a change to it breaks every page that has a policy: it knows
// as little as it can. A module Worker does not start in an opaque origin, but a classic one does, and can import.
export const FRAME_SCRIPT = `onmessage = ({ source, data: { code, limit }, ports: [port] }) => {
  if (source !== parent) return;
  onmessage = null;
  port.postMessage({});
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
  worker.onmessage = ({ data }) => port.postMessage(typeof data === "string" ? data.slice(0, limit + 1) : "");
  worker.onerror = ({ message }) => port.postMessage({ error: message ?? "" });
  port.onmessage = ({ data }) => worker.postMessage(data);
};`;

/** The source, quotes and all, that a page's `script-src` needs for the sandbox's frame, unless it uses a nonce. */
export const SANDBOX_SCRIPT_HASH = "'sha256-+dhhNUWlzkp5izHqiya91WM00WdqAWyoAoT8Z/VPkWs='";

const POLICY = `default-src 'none'; worker-src blob:; script-src ${SANDBOX_SCRIPT_HASH} blob:`;
const ADVICE = `The page's Content-Security-Policy must allow script-src ${SANDBOX_SCRIPT_HASH} blob: ` +
  "and worker-src blob:.";

/** A Worker inside a frame of its own, which has an opaque origin and may load nothing. */
export function frameSandbox(nonce?: string): Sandbox {
  return (quotas, listener, wasm) => {
    const policy = wasm ? `${POLICY} 'wasm-unsafe-eval'` : POLICY;
    const { port1: port, port2 } = new MessageChannel();
    const frame = document.createElement("iframe");
    let isUp = false;
    frame.setAttribute("sandbox", "allow-scripts");
    frame.hidden = true;
    frame.srcdoc = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}">` +
      `<script${nonce ? ` nonce="${nonce}"` : ""}>${FRAME_SCRIPT}</script>`;
    frame.addEventListener("load", () => {
      const limit = longestText(quotas.messageSize);
      frame.contentWindow?.postMessage({ code: confinedBootstrap(wasm), limit }, "*", [port2]);
    }, { once: true });
    port.onmessage = ({ data }) => {
      isUp = true;
      if (typeof data === "string") listener.receive(data);
      else if (data.error) listener.stop({ cause: "crash", reason: quote(data.error) });
      else if (data.error === "") listener.stop({ cause: "sandbox", reason: `its Worker did not start. ${ADVICE}` });
    };
    // Applications replace what is in the body, and style it by position.
    document.head.append(frame);
    return {
      send: (text) => port.postMessage(text),
      close() {
        port.onmessage = null;
        port.close();
        frame.remove();
      },
      get advice() {
        return isUp && !refusesWorkers() ? undefined : ADVICE;
      },
    };
  };
}

/** WebKit refuses a Worker by throwing, which the frame's script does not report. The frame has the page's policy. */
function refusesWorkers(): boolean {
  const url = URL.createObjectURL(new Blob([], { type: "text/javascript" }));
  try {
    new Worker(url).terminate();
    return false;
  } catch (error) {
    return (error as Error).name === "SecurityError";
  } finally {
    URL.revokeObjectURL(url);
  }
}
