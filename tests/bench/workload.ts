import { UiManager } from "@tearoff/menus";

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const itemsXml = (names) => names.map((name) => `<menuitem action="${name}"/>\n`).join("");

/** A menu bar with `count` items in menus of 20, and ten more items to merge into its middle menu. */
export function workload(count) {
  const menus = range(count / 20, (menu) => ({ name: `M${menu}`, items: range(20, (item) => `a${menu}-${item}`) }));
  const extras = range(10, (index) => `extra${index}`);
  const middle = menus[menus.length >> 1].name;
  return {
    actions: [...menus.flatMap(({ name, items }) => [name, ...items]), ...extras],
    xml: `<ui><menubar>${
      menus.map(({ name, items }) => `<menu action="${name}">${itemsXml(items)}</menu>`).join("")
    }</menubar></ui>`,
    extraXml: `<ui><menubar><menu action="${middle}">${itemsXml(extras)}</menu></menubar></ui>`,
    middle: `/menubar/${middle}`,
  };
}

export function managerFor({ actions }) {
  const ui = new UiManager();
  ui.addActions("bench", Object.fromEntries(actions.map((name) => [name, { label: `_${name}` }])));
  ui.flush();
  return ui;
}

/** Parses, merges, and works out what every menu shows. */
export function load(ui, { xml, actions }) {
  ui.merge(xml);
  ui.flush();
  const shown = ui.items("/menubar").reduce((count, menu) => count + 1 + ui.items(menu.path).length, 0);
  if (shown !== actions.length - 10) throw new Error(`${shown} items are shown`);
}
