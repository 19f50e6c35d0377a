// Random use of menus that change underfoot. For a longer hunt: SEED=7 RUNS=20000 deno task test tests/model/invariants_test.ts

import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { keyInput } from "../support/menus.ts";
import { sized } from "../support/tools.ts";
import { Invariants } from "./invariants.ts";
import { LATE_ACTIONS, sample, XML } from "./sample.ts";

const MERGES = [
  XML,
  `<menubar><menu action="File"><menu action="Recent"><menuitem action="Cut" position="top"/></menu></menu></menubar>`,
  `<menubar><menu action="Older" position="top"><menu action="Edit"><menuitem action="Wrap"/></menu></menu></menubar>`,
  `<menubar><menu action="Edit"><menu action="Nothing"><menuitem action="New"/></menu></menu></menubar>`,
  `<toolbar><toolitem action="Cut" position="top"><menu><menuitem action="Small"/></menu></toolitem></toolbar>`,
  `<popup name="context"><placeholder name="Slot"><menu action="File"><menuitem action="Quit"/></menu></placeholder></popup>`,
  `<menubar><menu action="File" x-search="true"><menu action="Slow" position="top"/><menuitem action="Folder"/></menu></menubar>`,
  `<menubar><menu action="Slow" position="top" x-search="true"><menu action="Now"/></menu></menubar>`,
  `<popup name="context" x-search="true"><menuitem action="Slow"/></popup>`,
  // These give a name of the first merge to another kind of node, so they fit only while that merge is out.
  `<menubar><menuitem action="File"/><menu action="Help"><menuitem action="Two"/></menu></menubar>`,
  `<popup name="toolbar"><menuitem action="New"/></popup>`,
];
const KEYS = [
  ..."ArrowDown ArrowDown ArrowDown ArrowUp ArrowLeft ArrowRight ArrowRight Enter Space Escape Tab Home End".split(" "),
  ..."PageUp PageDown F10 F6 Shift+F6 Alt Alt+f Alt+f Alt+e Alt+e Alt+o Alt+s r r o c t s Backspace".split(" "),
];
const ACTIONS = "File Edit Extras Locked New Recent Older One Two Print Cut Wrap Size Nothing Colours Slow".split(" ");

const REFUSAL = new Error("No items today");

const pick = (list, n) => list[n % list.length];

/** Each step takes two numbers, and picks with them among whatever there is by then. */
class Session {
  invariants = new Invariants();
  merges = new Map();
  hides = new Map();
  faults = [];
  /** The calls of Slow's `items` that have no answer yet. */
  asked = [];
  /** What was done, in words, for a failure's message. */
  log = [];

  constructor(profile, rtl, hasLateMenus) {
    const { ui, clock, merge } = sample({ profile, rtl, inspect: this.invariants.inspect });
    Object.assign(this, { ui, clock });
    this.merges.set(0, merge);
    const items = (_, { signal }) => new Promise((resolve, reject) => this.asked.push({ resolve, reject, signal }));
    ui.addActions("late", { ...LATE_ACTIONS, Slow: { label: "_Slow", items } });
    if (hasLateMenus) { for (const index of [6, 7, 8]) this.merge(index); }
    for (const bar of ["/menubar", "/toolbar"]) this.hides.set(bar, ui.menus.show(bar));
    ui.on("update", () => this.drawn = ui.menus.views);
    ui.on("error", ({ error }) => error === REFUSAL || this.faults.push(error));
    ui.on("before-activate", ({ action }) => action.visible || this.faults.push(`${action.id} ran while hidden`));
  }

  key(n) {
    const key = pick(KEYS, n);
    this.ui.menus.key(keyInput(key));
    this.ui.menus.keyUp(keyInput(key));
    return key;
  }

  point(type, n, m) {
    const view = pick([...this.ui.menus.views, ...this.ui.menus.views.slice(-2), undefined], n);
    const item = view && pick([...view.items, undefined], m)?.path;
    for (const one of type.split("+")) this.ui.menus.pointer({ type: one, view: view?.id, item, at: { x: n, y: m } });
    return `${type} ${view?.id} ${item}`;
  }

  hover = (n, m) => this.point("move", n, m);
  click = (n, m) => this.point("move+press+release", n, m);
  button = (n, m) => this.point(pick(["move+press", "press", "release", "move+release", "cancel"], n + m), n, m);

  wait(n) {
    const ms = pick([100, 250, 600, 1400], n);
    this.clock.increment(ms);
    return ms;
  }

  /** In any order, and also to menus that have closed. */
  async answer(n, m) {
    const [call] = this.asked.splice(n % 2 ? -1 : n % this.asked.length, 1);
    const entries = [{ action: "One" }, { text: "Sub", submenu: [{ action: "Two" }] }, { action: "Slow" }];
    if (m % 5 === 4) call?.reject(REFUSAL);
    else call?.resolve(entries.slice(0, m % 5));
    await Promise.resolve();
    return `${m % 5}, aborted: ${call?.signal.aborted}`;
  }

  search(n, m) {
    const view = pick(this.ui.menus.views.filter(({ query }) => query !== undefined), n);
    const query = pick(["", " ", "o", "s", "re o", "zz"], m);
    if (view) this.ui.menus.search(view, query);
    return `${view?.id} "${query}"`;
  }

  merge(n) {
    const index = n % MERGES.length;
    const merge = this.merges.get(index);
    merge?.unmerge();
    if (this.merges.delete(index)) return `out ${index}`;
    try {
      this.merges.set(index, this.ui.merge(MERGES[index]));
    } catch (error) {
      strictEqual(error.name, "SourceError");
    }
    return `in ${index}`;
  }

  /** Out and in within one tick, as when a plugin is reloaded. */
  remerge = (n) => `${this.merge(n)}, ${this.merge(n)}`;

  action(n, m) {
    const action = (m % 3 ? pick(this.#openItems(), n)?.action : undefined) ?? this.ui.action(pick(ACTIONS, n));
    const field = pick(["enabled", "visible"], m);
    action.update({ [field]: action.options[field] === false });
    return `${action.name}.${field} = ${action.options[field]}`;
  }

  edit(n, m) {
    const item = pick(this.#openItems().filter(({ action, split, detail }) => action && !split && !detail), n);
    const view = this.ui.menus.views.find(({ items }) => items.includes(item));
    if (!view) return;
    const shell = this.ui.shell(view.path.replace("/(more)", ""));
    if (m % 2) shell.reorder(item.path, m % 5 - 1);
    else shell.remove(item.path);
    return `${m % 2 ? "reorder" : "remove"} ${item.path}`;
  }

  /** Takes all the actions away or gives them back. */
  group(n) {
    const [group] = this.ui.groups;
    const field = pick(["enabled", "visible"], n);
    const changes = group.enabled && group.visible ? { [field]: false } : { enabled: true, visible: true };
    group.update(changes);
    this.check();
    if (n % 3) group.update({ enabled: true, visible: true });
    return `${JSON.stringify(changes)}${n % 3 ? " and back" : ""}`;
  }

  tearoffs() {
    return this.ui.tearoffs = !this.ui.tearoffs;
  }

  fit(n, m) {
    const view = pick(this.ui.menus.views, n);
    if (view) this.ui.menus.fit(view, m % 7);
    return `${view?.id} ${m % 7}`;
  }

  show(n) {
    const bar = pick(["/menubar", "/toolbar"], n);
    this.hides.get(bar)?.();
    if (!this.hides.delete(bar)) this.hides.set(bar, this.ui.menus.show(bar));
    return `${bar} ${this.hides.has(bar)}`;
  }

  shell(n, m) {
    const all = (path) => [path, ...this.ui.items(path).flatMap((item) => item.kind === "menu" ? all(item.path) : [])];
    const toplevels = this.ui.toplevels("menubar", "toolbar", "popup");
    const path = pick(toplevels.flatMap(({ path }) => all(path)), n);
    if (!path) return;
    const item = pick(this.ui.items(path), n + m)?.path;
    const isBar = toplevels.some((toplevel) => toplevel.path === path && toplevel.type !== "popup");
    const isOffScreen = toplevels.some((top) =>
      top.type !== "popup" && path.startsWith(top.path) && !this.hides.has(top.path)
    );
    const method = pick([
      ...["deselect", "deactivate", "cancel"],
      ...item && !isOffScreen ? ["select", "select", "activate", "selectFirst"] : [],
      ...isBar ? [] : ["popup", "tearOff", "tearOff", "tearOff", "reattach"],
    ], m);
    this.ui.shell(path)[method](...method === "select" || method === "activate" ? [item] : []);
    return `${path} ${method} ${item}`;
  }

  saveOrRestore(n) {
    if (n % 2 && this.saved) return this.ui.menus.restoreTornOff(this.saved) ?? "restore";
    return this.saved = this.ui.menus.saveTornOff();
  }

  /** As an adapter would, so that there is a safe triangle. */
  draw() {
    this.ui.flush();
    const bounds = { x: 0, y: 0, width: 400, height: 400 };
    const item = { x: 0, y: 0, width: 100, height: 10 };
    for (const view of this.ui.menus.views) {
      if (view.kind === "menu") this.ui.menus.place(view, { size: { width: 90, height: 200 }, bounds, item });
    }
  }

  check() {
    this.draw();
    this.invariants.check(this.ui);
    deepStrictEqual(this.faults, []);
    const looks = (views) =>
      views.map(({ id, items, selected, grabbed, scroll }) => [id, items, selected, grabbed, scroll]);
    deepStrictEqual(looks(this.drawn), looks(this.ui.menus.views), "the screen changed with no update");
  }

  #openItems() {
    return this.ui.menus.views.flatMap(({ items, selected }) => items[selected] ?? []);
  }
}

const WEIGHTS = {
  key: 12,
  hover: 5,
  click: 5,
  button: 3,
  wait: 4,
  shell: 5,
  merge: 3,
  action: 3,
  answer: 4,
  search: 2,
  fit: 2,
  remerge: 1,
  edit: 1,
  group: 1,
  tearoffs: 1,
  show: 1,
  saveOrRestore: 1,
};
const name = fc.oneof(...Object.entries(WEIGHTS).map(([name, weight]) => ({ arbitrary: fc.constant(name), weight })));
const number = fc.noBias(fc.nat(119));
const steps = fc.array(fc.tuple(name, number, number), { maxLength: 80, size: "max" });

for (const profile of ["desktop", "aria"]) {
  Deno.test(`the shells' invariants hold after any input and any change of the menus (${profile})`, async () => {
    const property = fc.asyncProperty(steps, fc.boolean(), fc.boolean(), async (steps, rtl, hasLateMenus) => {
      const session = new Session(profile, rtl, hasLateMenus);
      try {
        for (const [name, n, m] of steps) {
          session.log.push(name);
          session.log.push(`${session.log.pop()} ${await session[name](n, m)}`);
          session.check();
        }
        for (let level = 0; level < 20; level++) session.ui.menus.key({ key: "Escape" });
        ok(session.ui.menus.views.every(({ kind, grabbed }) => kind !== "menu" && !grabbed), "Escape leaves a menu");
        for (const merge of session.merges.values()) merge.unmerge();
        session.check();
        session.wait(3);
        session.check();
        deepStrictEqual(session.invariants.shells.map(({ path }) => path), []);
        ok(session.asked.every(({ signal }) => signal.aborted), "a menu that has gone still waits for its items");
      } catch (cause) {
        throw new Error(`after\n${session.log.join("\n")}\n${cause.message}`, { cause });
      }
    });
    await fc.assert(property, {
      seed: Number(Deno.env.get("SEED") ?? 1),
      numRuns: Number(Deno.env.get("RUNS") ?? sized(300, 60)),
    });
  });
}
