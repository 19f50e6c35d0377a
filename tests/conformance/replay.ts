// Plays conformance scenarios through the public exports alone.

import { loadBuilder, parseShortcut, placeMenu, readMenuModels, SourceError, UiManager } from "@tearoff/menus";
import { mergeFile, readContent } from "@tearoff/menus/files";
import { SimulatedClock } from "xstate";
import { keyInput, outline, shownLines, treeLines } from "../support/menus.ts";
import { PluginSteps } from "./plugin_steps.ts";

/** For each step, its results and observations. */
export async function replay(steps) {
  const player = new Player();
  const answers = [];
  for (const step of steps) {
    try {
      player.fired = [];
      const answer = { ...await (player[step.do] ?? player.plugins[step.do].bind(player.plugins)).call(player, step) };
      for (const name of step.observe ?? []) answer[name] = OBSERVATIONS[name](player);
      answers.push(answer);
    } catch (error) {
      answers.push({ error: String(error) });
    }
  }
  await player.plugins.close();
  return answers;
}

const OBSERVATIONS = {
  tree: ({ ui }) => treeLines(ui),
  // In the scenarios' notation a tool button is one line, split or not.
  shown: ({ ui }) => shownLines(ui, { arrows: false }),
  open: ({ ui }) => ui.menus.views.filter(({ kind }) => kind === "menu").map(({ path }) => path),
  torn: ({ ui }) => ui.menus.views.filter(({ kind }) => kind === "panel").map(({ path }) => path),
  current: ({ ui }) => ui.menus.current?.path ?? null,
  fired: ({ fired }) => fired,
  plugins: ({ plugins }) => plugins.states(),
};

class Player {
  clock = new SimulatedClock();
  ui = new UiManager({ clock: this.clock, profile: "desktop", platform: "other" });
  plugins = new PluginSteps(this.ui);
  merges = new Map();
  fired = [];

  constructor() {
    // Scenarios hide actions and share shortcuts on purpose.
    this.ui.on("warning", () => {});
    this.ui.on("error", () => {});
  }

  group({ name: group, position, actions }) {
    const specs = Object.create(null);
    for (const { name, kind, set, active, label = name, ...rest } of actions) {
      const fire = () => this.fired.push(name);
      if (kind === "toggle") specs[name] = { label, ...rest, active: !!active, changed: fire };
      else if (kind !== "radio") specs[name] = { label, ...rest, run: fire };
      else {
        const radios = specs[`set of ${set}`] ??= { choices: {}, changed: (chosen) => this.fired.push(chosen) };
        radios.choices[name] = { label, ...rest };
        if (active) radios.value = name;
      }
    }
    this.ui.addActions(group, specs, { position });
  }

  ungroup({ name }) {
    this.#group(name).remove();
  }

  set({ group, action, ...step }) {
    const changes = Object.fromEntries(Object.entries(step).filter(([key]) => /^(enabled|visible|active)$/.test(key)));
    (action === undefined ? this.#group(group) : this.#group(group).get(action)).update(changes);
  }

  tearoffs({ on }) {
    this.ui.tearoffs = on;
  }

  async merge({ id, xml, file }) {
    try {
      this.merges.set(id, file ? await mergeFile(this.ui, file) : this.ui.merge(xml));
      return { refused: false };
    } catch (error) {
      if (error instanceof SourceError) return { refused: true };
      throw error;
    }
  }

  add({ id, path, name, action, type = "auto", top }) {
    const accelerators = type.replaceAll("-", "_") === "popup_with_accels" || undefined;
    const spec = { name, action: action ?? undefined, top, accelerators, type: accelerators ? "popup" : type };
    if (type === "auto") delete spec.type;
    this.merges.set(id, (this.merges.get(id) ?? this.ui).add(path, spec));
  }

  unmerge({ id }) {
    this.merges.get(id).unmerge();
    this.merges.delete(id);
  }

  show({ path, rtl }) {
    this.ui.menus.rtl = !!rtl;
    this.ui.menus.show(path);
  }

  popup({ path }) {
    this.ui.shell(path).popup();
    this.#letDelaysRunOut();
  }

  key({ key }) {
    this.ui.menus.key(keyInput(key));
    this.#letDelaysRunOut();
  }

  hover({ path }) {
    this.#point("move", path);
    this.#letDelaysRunOut();
  }

  press({ path }) {
    this.hover({ path });
    this.#point("press", path);
    this.#letDelaysRunOut();
  }

  release({ path }) {
    this.hover({ path });
    this.#point("release", path);
  }

  click({ path }) {
    this.hover({ path });
    this.#point("press", path);
    this.#point("release", path);
    this.#letDelaysRunOut();
  }

  place({ screen, rect: [x, y, width, height], size, offset, rectAnchor, menuAnchor, hints }) {
    const { rect } = placeMenu({
      rect: { x, y, width, height },
      size: { width: size[0], height: size[1] },
      bounds: { x: 0, y: 0, width: screen[0], height: screen[1] },
      offset: { x: offset[0], y: offset[1] },
      rectAnchor,
      menuAnchor,
      hints,
    });
    return { placed: [rect.x, rect.y, rect.width, rect.height] };
  }

  shortcut({ text }) {
    try {
      return { shortcut: parseShortcut(text) };
    } catch {
      return { shortcut: null };
    }
  }

  async model({ file, menu }) {
    const model = readMenuModels(await readContent(file), { source: file }).get(menu);
    const ui = new UiManager();
    ui.on("warning", () => {});
    ui.addActions("all", Object.fromEntries(actionsIn(model).map((name) => [name, { label: "" }])));
    ui.merge(`<popup/>`);
    ui.shell("/popup").bindModel(model);
    const line = ({ kind, label }) => kind === "empty" ? undefined : `${kind} ${label}`.trimEnd();
    return { labels: outline(ui, "/popup", line) };
  }

  async widgets({ file, menu }) {
    const ui = new UiManager();
    ui.on("warning", () => {});
    loadBuilder(ui, await readContent(file), { source: file, widgets: true });
    const line = ({ kind, text, active, enabled }) => {
      if (!/^(menu|item|check|radio)$/.test(kind)) return;
      const state = `${kind === "check" && active ? " (on)" : ""}${enabled ? "" : " (disabled)"}`;
      return `${kind} ${text.trim().replace(/(…|\.\.\.)$/, "").trim()}${state}`;
    };
    return { items: outline(ui, ui.toplevels().find(({ name }) => name === menu).path, line) };
  }

  // In small steps, because one delay can start another.
  #letDelaysRunOut() {
    for (let ms = 0; ms < 1400; ms += 25) this.clock.increment(25);
  }

  #group(name) {
    return this.ui.groups.find((group) => group.name === name);
  }

  #point(type, item) {
    const view = this.ui.menus.views.findLast(({ items }) => items.some(({ path }) => path === item));
    if (item !== null && !view) throw new Error(`${item} is not on the screen`);
    this.ui.menus.pointer({ type, view: view?.id, item: item ?? undefined });
  }
}

function actionsIn(model, prefix = "") {
  return model.entries.flatMap(({ action, namespace, section, submenu }) => [
    ...action ? [prefix + action] : [],
    ...section ?? submenu ? actionsIn(section ?? submenu, namespace ? `${prefix}${namespace}.` : prefix) : [],
  ]);
}
