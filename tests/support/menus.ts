// The vocabulary that tests share: how to spell a key, and how to write down what the menus show.

import { UiManager } from "@tearoff/menus";
import { SimulatedClock } from "xstate";

/** `Ctrl+Shift+s` as a key press. */
export function keyInput(text) {
  const parts = text.split(/\+(?!$)/);
  const [ctrl, alt, shift, meta] = ["Ctrl", "Alt", "Shift", "Meta"].map((name) => parts.slice(0, -1).includes(name));
  return { key: parts.at(-1), ctrl, alt, shift, meta };
}

/** One line for each item at or below `path`, two spaces a level. */
export function outline(ui, path, line, indent = "") {
  return ui.items(path).filter((item) => line(item) !== undefined).flatMap((item) => [
    indent + line(item),
    ...item.kind === "menu" ? outline(ui, item.path, line, `${indent}  `) : [],
  ]);
}

/** Every bar, toolbar and popup, with what a person sees in it. */
export function shownLines(ui, { arrows = true } = {}) {
  const line = ({ kind, action, active, enabled, split }) => {
    if (split && !arrows) return;
    if (!action) return kind;
    const state = kind === "check" || kind === "radio" ? (active ? " on" : " off") : "";
    return `${kind} ${action.group.plugin === undefined ? action.name : action.id}${state}${
      enabled ? "" : " disabled"
    }`;
  };
  return ui.toplevels("menubar", "toolbar", "popup")
    .flatMap(({ type, name, path }) => [`${type} ${name}`, ...outline(ui, path, line, "  ")]);
}

/** Every merged node, shown or not. */
export function treeLines(ui) {
  const entities = { amp: "&", lt: "<", gt: ">", quot: '"' };
  return [...ui.toXml().matchAll(/^ {2}( *)<(\w+)(?: name="([^"]*)")?/gm)].map(([, indent, element, name = ""]) =>
    `${indent}${element} ${name.replace(/&(\w+);/g, (_, entity) => entities[entity])}`.trimEnd()
  );
}

/** A manager with a plain action for each of the space-separated `names`, which records what happens in it. */
export function managerWith(names = "", xml = "", options = {}) {
  const ui = new UiManager({ platform: "other", clock: new SimulatedClock(), ...options });
  const [fired, warnings, errors] = [[], [], []];
  ui.on("warning", (warning) => warnings.push(warning));
  ui.on("error", (event) => errors.push(event));
  const specs = names.split(" ").filter(Boolean).map((name) => [name, { run: () => fired.push(name) }]);
  const group = ui.addActions("app", Object.fromEntries(specs));
  const merge = ui.merge(xml);
  const press = (...keys) => keys.map((key) => ui.menus.key(typeof key === "string" ? keyInput(key) : key)).at(-1);
  const texts = (path) => ui.items(path).map(({ kind, text }) => kind === "separator" ? `-${text}` : text || kind);
  return { ui, group, merge, fired, warnings, errors, press, texts };
}
