// WebKitGTK's MiniBrowser, on a display of its own, driven by plain WebDriver.

import { Buffer } from "node:buffer";
import { setTimeout as delay } from "node:timers/promises";
import { findTool, firstLineOf, scratchFolder } from "../tools.ts";
import { type EnginePage, evaluator, PATIENCE_MS } from "./page.ts";

/** WebDriver's codes for the keys that type nothing. */
const KEYS = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Alt: "\uE00A",
  Escape: "\uE00C",
  PageUp: "\uE00E",
  PageDown: "\uE00F",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
  Delete: "\uE017",
  Meta: "\uE03D",
  ...Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`F${at + 1}`, String.fromCharCode(0xE031 + at)])),
};
/** With no desktop, no session bus and no GPU. */
const ENVIRONMENT = {
  DBUS_SESSION_BUS_ADDRESS: "disabled:",
  DBUS_SYSTEM_BUS_ADDRESS: "disabled:",
  GIO_USE_NETWORK_MONITOR: "base",
  GSETTINGS_BACKEND: "memory",
  NO_AT_BRIDGE: "1",
  LANG: "C.UTF-8",
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
};

export function hasWebKit() {
  return ["WebKitWebDriver", "Xvfb"].every((tool) => findTool(tool));
}

export async function openWebKit(): Promise<EnginePage> {
  await using starting = new AsyncDisposableStack();
  const home = starting.use(scratchFolder()).path;
  Deno.mkdirSync(`${home}/.config/gtk-3.0`, { recursive: true });
  Deno.writeTextFileSync(`${home}/.config/gtk-3.0/settings.ini`, "[Settings]\ngtk-enable-animations=false\n");
  // The browser cannot outlive its display, even if it no longer answers.
  const display = starting.use(spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"]));
  const env = { ...ENVIRONMENT, HOME: home, TMPDIR: home, DISPLAY: `:${await firstLineOf(display)}` };
  const port = freePort();
  const driver = starting.use(spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], env));
  driver.stdout.pipeTo(new WritableStream());
  const session = await startSession(`http://127.0.0.1:${port}`);
  starting.defer(() => request("DELETE", session).catch(() => {}));

  const post = (path, body) => request("POST", session + path, body);
  const act = (type, action) => post("/actions", { actions: [{ type, id: type, actions: [action] }] });
  const evaluate = evaluator((expression) => post("/execute/sync", { script: `return ${expression}`, args: [] }));
  const cleanup = starting.move();
  return {
    engine: "WebKit",
    complaints: () => evaluate("globalThis.complaints"),
    keyboard: {
      down: (key) => act("key", { type: "keyDown", value: KEYS[key] ?? key }),
      up: (key) => act("key", { type: "keyUp", value: KEYS[key] ?? key }),
    },
    mouse: {
      move: (x, y) => act("pointer", { type: "pointerMove", x, y, duration: 0 }),
      down: () => act("pointer", { type: "pointerDown", button: 0 }),
      up: () => act("pointer", { type: "pointerUp", button: 0 }),
    },
    goto: (url) => post("/url", { url }).then(() => evaluate(collectComplaints)),
    evaluate,
    screenshot: async () => Buffer.from(await request("GET", `${session}/screenshot`), "base64"),
    [Symbol.asyncDispose]: () => cleanup.disposeAsync(),
  };
}

/** Runs in the page once it has loaded, since plain WebDriver does not report the console. */
function collectComplaints() {
  const complaints = globalThis.complaints = [];
  addEventListener("error", ({ message }) => complaints.push(message));
  addEventListener("unhandledrejection", ({ reason }) => complaints.push(`${reason}`));
  addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI }) => {
    // The browser asks for the icon unbidden.
    if (!blockedURI.endsWith("/favicon.ico")) complaints.push(`${violatedDirective} forbids ${blockedURI}`);
  });
  console.error = (...values) => complaints.push(values.join(" "));
}

function spawn(program, args, env = {}) {
  const options = { args, env: { PATH: Deno.env.get("PATH"), ...env }, clearEnv: true };
  return new Deno.Command(findTool(program), { ...options, stdin: "null", stdout: "piped", stderr: "null" }).spawn();
}

/** The driver cannot choose a port itself. */
function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Waits for the driver to listen, has it start the browser, and gives the session's URL. */
async function startSession(driver) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!await request("GET", `${driver}/status`).catch(() => {})) {
    if (Date.now() > deadline) throw new Error(`WebKitWebDriver does not answer at ${driver}.`);
    await delay(50);
  }
  const alwaysMatch = { timeouts: { script: PATIENCE_MS, pageLoad: PATIENCE_MS } };
  const { sessionId } = await request("POST", `${driver}/session`, { capabilities: { alwaysMatch } });
  return `${driver}/session/${sessionId}`;
}

async function request(method, url, body?) {
  const response = await fetch(url, { method, body: JSON.stringify(body), signal: AbortSignal.timeout(PATIENCE_MS) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit refused ${method} ${url}: ${value.error}: ${value.message}`);
  return value;
}
