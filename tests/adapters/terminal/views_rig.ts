import { terminalViews } from "@tearoff/menus/terminal/views";
import { viewsOf } from "@tearoff/menus/views";
import { click, menus, screenOf } from "./screen.ts";

const XML = `<ui>
  <menubar><menu action="File"><menuitem action="Save"/></menu></menubar>
  <popup name="row"><menuitem action="Drop"/></popup>
</ui>`;

/** A screen that draws views, over an application of dots. `Go` and `Drop` note their targets. */
export async function viewScreen(size = [60, 12], { slots, ...options } = {}) {
  const targets = [];
  const drawn = {};
  const noting = { run: (target) => targets.push(target) };
  const app = menus({ File: "_File", Save: { stock: "save" }, Go: noting, Drop: noting }, XML);
  const views = viewsOf(app.ui);
  const screen = await screenOf({ ...app, views, targets }, size, {
    views: terminalViews({ slots }),
    draw(grid, area) {
      drawn.area = area;
      for (let y = 0; y < area.height; y++) grid.write(area.x, area.y + y, ".".repeat(area.width));
    },
    ...options,
  });
  return Object.assign(screen, {
    area: () => drawn.area,
    async add(name, blocks, { focus = true, plugin, ...options } = {}) {
      const group = plugin && Object.assign(app.ui.addActions(name, {}), { plugin });
      const view = views.add(name, { slot: "sidebar", group, ...options });
      view.show(blocks);
      view.open({ focus });
      await screen.send();
      return view;
    },
    clickOn: (text, button) => screen.send(click(screen.find(text), button)),
    cursor: () => ({ x: screen.terminal.buffer.active.cursorX, y: screen.terminal.buffer.active.cursorY }),
  });
}
