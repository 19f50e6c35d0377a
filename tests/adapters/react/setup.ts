// React in jsdom, under StrictMode and `act`. Whatever React, the manager or the page complains of fails the test.

import { deepStrictEqual } from "node:assert/strict";
import { JSDOM, VirtualConsole } from "jsdom";

const complaints = [];
const virtualConsole = new VirtualConsole().on("jsdomError", (error) => complaints.push(error.message));
const { window } = new JSDOM("", { virtualConsole });
// React looks for these as it loads.
Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });

const { fireEvent, within } = await import("@testing-library/dom");
const { act, Component, createElement: h, StrictMode } = await import("react");
const { createRoot, hydrateRoot } = await import("react-dom/client");
const { UiManager } = await import("../../../mod.ts");
const { MenuProvider } = await import("../../../adapters/react/mod.ts");

class Boundary extends Component {
  state = { error: undefined };
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error ? h("p", { role: "alert" }, this.state.error.message) : this.props.children;
  }
}

export function test(name, body) {
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false }, async () => {
    const { error, warn } = console;
    console.error = console.warn = (...args) => complaints.push(args.join(" "));
    const ui = new UiManager();
    // A listener hears at once what the console would hear only if it lasted.
    const stopHearing = ui.on("warning", ({ message }) => complaints.push(message));
    const container = document.body.appendChild(document.createElement("div"));
    const screen = within(document.body);
    const wrap = (node, props) => h(StrictMode, null, h(MenuProvider, { ui, ...props }, node));
    let root;
    const run = (work) => act(async () => void await work());
    const show = (tree) => run(() => (root ??= createRoot(container)).render(tree));
    const press = (element) => {
      const at = { pointerType: "mouse", clientX: 5, clientY: 5, detail: 1 };
      for (const type of ["pointerMove", "pointerDown", "pointerUp", "click"]) fireEvent[type](element, at);
    };
    try {
      await body({
        ui,
        container,
        screen,
        complaints,
        wrap,
        run,
        render: (node, props) => show(wrap(node, props)),
        hydrate: (tree) => run(() => root = hydrateRoot(container, tree, { onRecoverableError: console.error })),
        row: (name) => document.querySelector(`[data-path$="/${name}"]`),
        click: (element) => run(() => press(element)),
        key: (key, more) => run(() => fireEvent.keyDown(document.activeElement, { key, ...more })),
        fire: (type, element, init) => run(() => fireEvent[type](element, init)),
        /** The message of the error that rendering this throws. */
        async refusal(node, { bare = false, ...props } = {}) {
          await show(h(Boundary, { key: String(Math.random()) }, bare ? node : wrap(node, props)));
          complaints.length = 0;
          return screen.getByRole("alert").textContent;
        },
      });
      deepStrictEqual(complaints, []);
    } finally {
      stopHearing();
      await run(() => root?.unmount());
      container.remove();
      complaints.length = 0;
      Object.assign(console, { error, warn });
    }
    deepStrictEqual([ui.groups.length, ui.toplevels(), document.body.innerHTML], [0, [], ""]);
  });
}
