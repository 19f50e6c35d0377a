// How the cost of a change grows with the size of the application, and that of a bulk of changes with their number.

import { MenuModel, UiManager } from "@tearoff/menus";
import { duration, medians, time } from "./measure.ts";

const range = (count, make = (index) => index) => Array.from({ length: count }, (_, index) => make(index));
const byName = (count, spec) => Object.fromEntries(range(count, (index) => [`a${index}`, spec(index)]));
const chord = (number) => [...number.toString(36).padStart(3, "0")].reverse().map((key) => `Ctrl+${key}`).join(" ");
const itemsXml = (count, from = 0) => range(count, (index) => `<menuitem action="a${from + index}"/>`).join("");

function manager() {
  const ui = new UiManager({ platform: "other" });
  for (const type of ["warning", "update"]) ui.on(type, () => {});
  ui.menus.show("/menubar");
  return ui;
}

/** Groups of 20 actions, each with a condition and an item. One in four has a chord. */
function application(count) {
  const ui = manager();
  for (const group of range(count / 20)) {
    const specs = range(20, (index) => group * 20 + index).map((number) => {
      const shortcut = number % 4 ? undefined : chord(number / 4);
      return [`a${number}`, { label: `Item ${number}`, enabledWhen: { [`c${number}`]: false }, shortcut }];
    });
    ui.addActions(`g${group}`, { [`M${group}`]: {}, ...Object.fromEntries(specs) });
    ui.merge(`<menubar><menu action="M${group}">${itemsXml(20, group * 20)}</menu></menubar>`);
  }
  ui.flush();
  return ui;
}

const CHANGES = {
  "a label": (ui, round) => ui.action("a1").update({ label: `Undo ${round}` }),
  "disabling": (ui, round) => ui.action("a0").update({ enabled: round % 2 === 0 }),
  "the context": (ui, round) => ui.setContext({ c1: round % 2 === 0 }),
  "a letter": (ui) => ui.menus.key({ key: "x" }),
  "a group": (ui) => {
    using _ = ui.addActions("tab", { Close: { shortcut: "F7" } });
    ui.flush();
  },
};

function worstOf(results) {
  const sorted = results.sort((a, b) => b.ratio - a.ratio);
  const describe = ({ name, small, large }) => `${name}: ${duration(large)} against ${duration(small)}`;
  return { ratio: sorted[0].ratio, detail: sorted.slice(0, 5).map(describe).join("; ") };
}

export async function changeGrowth() {
  const applications = [application(1000), application(100_000)];
  const results = [];
  for (const [name, change] of Object.entries(CHANGES)) {
    const samplers = applications.map((ui) => {
      let round = 0;
      return () => time(() => (change(ui, round++), ui.flush()), 50);
    });
    const [small, large] = await medians(samplers, { rounds: 100, warmUp: 50 });
    results.push({ name, small, large, ratio: large / small });
  }
  return worstOf(results);
}

/** One menu with an item for each of `count` actions. */
function filled(ui, count, spec = () => ({})) {
  ui.addActions("app", { M: {}, ...byName(count, spec) });
  ui.merge(`<menubar><menu action="M">${itemsXml(count)}</menu></menubar>`);
  return ui.shell("/menubar/M");
}

function bound(ui) {
  const model = new MenuModel();
  filled(ui, 1).bindModel(model);
  return model;
}

/** Each sets a manager up, and gives the step that is then taken `count` times. A step's result undoes it afterwards. */
const BULKS = {
  "groups": (ui) => (at) => ui.addActions(`g${at}`, { [`a${at}`]: {} }, { position: at >> 1 }),
  "groups with one name and key": (ui) => (filled(ui, 1), (at) => ui.addActions(`g${at}`, { a0: { shortcut: "F2" } })),
  "actions with keys": (ui) => (filled(ui, 1), (at) => ui.groups[0].add({ [`b${at}`]: { shortcut: chord(at) } })),
  "labels": (ui, count) => (filled(ui, count), (at) => {
    ui.action(`a${at}`).update({ label: "New" });
    ui.item(`/menubar/M/a${at}`);
  }),
  "context": (
    ui,
    count,
  ) => (filled(ui, count, (at) => ({ visibleWhen: { [at]: false } })), (at) => ui.setContext({ [at]: 1 })),
  "radio choices": (ui, count) => {
    ui.addActions("app", { Set: { choices: byName(count, () => ({})) } });
    ui.merge(`<popup>${itemsXml(count)}</popup>`);
    return (at) => void ui.action(`a${at}`).activate();
  },
  "merges into a menu": (
    ui,
  ) => (filled(ui, 1),
    (at) =>
      ui.merge(`<menubar><menu action="M"><menuitem name="n${at}" action="a0" position="top"/></menu></menubar>`)),
  "items after items": (ui, count) => (filled(ui, count), (at) => ui.add(`/menubar/M/a${at}`, { label: `n${at}` })),
  "moves and removals": (ui, count) => {
    const menu = filled(ui, count);
    return (at) => (menu.reorder(`a${at}`, (count - at) >> 1), menu.remove(`a${at}`));
  },
  "popups with listeners and owners": (ui) => (at) => {
    const merge = ui.add("/", { name: `p${at}`, children: [{ label: "Item" }] });
    const popup = ui.shell(`/p${at}`);
    popup.on("deactivate", () => {});
    popup.attach(merge);
    popup.popup();
    ui.menus.attachedTo(merge);
    return merge;
  },
  "entries of a model": (ui) => {
    const model = bound(ui);
    return (at) => {
      model.splice(at >> 1, 0, { label: `n${at}`, action: "a0", target: at });
      return { [Symbol.dispose]: () => model.splice(0, 1) };
    };
  },
  "rebinding, and keys": (ui, count) => (filled(ui, count), (at) => {
    ui.shortcuts.bind(`a${at}`, chord(at));
    for (const key of chord(at).replaceAll("Ctrl+", "").split(" ")) ui.menus.key({ key, ctrl: true });
    return { [Symbol.dispose]: () => ui.shortcuts.reset(`a${at}`) };
  }),
  "selections": (ui, count) => {
    const menu = filled(ui, count);
    return (at) => menu.select(`a${at}`);
  },
  "missing actions": (ui, count) => (at) => at ? undefined : ui.merge(`<popup>${itemsXml(count)}</popup>`),
  "listeners": (ui) => () => ui.on("error", () => {}),
};

export async function bulkGrowth() {
  const results = [];
  for (const [name, setUp] of Object.entries(BULKS)) {
    const samplers = [2000, 20_000].map((count) => () => {
      const ui = manager();
      const step = setUp(ui, count);
      const flushed = (result) => (ui.flush(), result);
      ui.flush();
      return time(() => range(count, (at) => flushed(step(at))).forEach((made) => flushed(made?.[Symbol.dispose]?.())));
    });
    const [small, large] = await medians(samplers, { rounds: 3, warmUp: 1 });
    results.push({ name, small, large, ratio: large / small });
  }
  return worstOf(results);
}
