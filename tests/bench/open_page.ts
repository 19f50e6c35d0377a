// Runs in Chromium: the same menu in Tearoff and in its peers, each opened and laid out on request.

import { CommandRegistry } from "@lumino/commands";
import { Menu } from "@lumino/widgets";
import * as Radix from "@radix-ui/react-dropdown-menu";
import { createElement as h, useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { mount } from "../../adapters/dom/mod.ts";
import { UiManager } from "../../mod.ts";

const PEERS = {
  tearoff(names) {
    const ui = new UiManager();
    ui.addActions("bench", Object.fromEntries(names.map((name) => [name, { label: `_${name}` }])));
    ui.add("/", { type: "popup", children: names.map((action) => ({ action })) });
    mount(ui, document.body);
    const menu = ui.shell("/popup");
    return { open: () => (menu.popup({ at: { x: 10, y: 10 } }), ui.flush()), close: () => menu.cancel() };
  },
  /** The least that a browser has to do. */
  bare(names) {
    let menu;
    const open = () => {
      menu = Object.assign(document.createElement("div"), { role: "menu", popover: "manual", tabIndex: -1 });
      for (const textContent of names) {
        menu.append(Object.assign(document.createElement("div"), { role: "menuitem", textContent }));
      }
      document.body.append(menu);
      menu.showPopover();
      menu.focus();
    };
    return { open, close: () => menu.remove() };
  },
  /** It is unstyled, and its placing, which ends in a later task, is not counted. */
  radix(names) {
    let setOpen;
    const App = () => {
      const [open, set] = useState(false);
      setOpen = set;
      const content = h(Radix.Content, {}, names.map((name) => h(Radix.Item, { key: name }, name)));
      return h(Radix.Root, { open, onOpenChange: set }, h(Radix.Trigger, {}, "Open"), h(Radix.Portal, {}, content));
    };
    flushSync(() => createRoot(document.body.appendChild(document.createElement("div"))).render(h(App)));
    return { open: () => flushSync(() => setOpen(true)), close: () => flushSync(() => setOpen(false)) };
  },
  lumino(names) {
    const commands = new CommandRegistry();
    const menu = new Menu({ commands });
    for (const command of names) {
      commands.addCommand(command, { label: command, mnemonic: 0, execute() {} });
      menu.addItem({ command });
    }
    return { open: () => menu.open(10, 10), close: () => menu.close() };
  },
};

const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
let peer;

export async function timeOpening(name, count) {
  peer ??= PEERS[name](Array.from({ length: count }, (_, index) => `Item number ${index}`));
  await frame();
  const start = performance.now();
  peer.open();
  const { height } = document.querySelector(`[role="menu"] [role="menuitem"]`).getBoundingClientRect();
  const ms = performance.now() - start;
  if (!height) throw new Error(`${name} drew no menu`);
  await frame();
  peer.close();
  return ms;
}
