// Runs in Chromium: the same menu in Tearoff and in Lumino, each opened and laid out on request.

import { CommandRegistry } from "@lumino/commands";
import { Menu } from "@lumino/widgets";
import { UiManager } from "@tearoff/menus";
import { mount } from "@tearoff/menus/dom";

const PEERS = {
  tearoff(names) {
    const ui = new UiManager();
    ui.addActions("bench", Object.fromEntries(names.map((name) => [name, { label: `_${name}` }])));
    ui.add("/", { type: "popup", children: names.map((action) => ({ action })) });
    mount(ui, document.body);
    const menu = ui.shell("/popup");
    return { open: () => (menu.popup({ at: { x: 10, y: 10 } }), ui.flush()), close: () => menu.cancel() };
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

globalThis.timeOpening = async (name, count) => {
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
};
