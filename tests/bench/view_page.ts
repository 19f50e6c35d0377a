// Runs in Chromium: a view with a list, in which keys are pressed on request.

import { UiManager } from "@tearoff/menus";
import { mountViews } from "@tearoff/menus/dom/views";
import { openList, timeWalk } from "./view_walk.ts";

/** Sets `timeKeys`, which gives the milliseconds from a key's event to the layout. */
globalThis.showList = (count) => {
  const ui = new UiManager();
  mountViews(ui, { slots: { sidebar: document.querySelector("aside") } });
  const first = openList(ui, count);
  const list = document.activeElement;
  globalThis.timeKeys = () =>
    timeWalk(first, (key, text) => {
      list.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
      const row = list.querySelector("[data-selected]");
      return row.offsetHeight > 0 && row.textContent === text;
    });
};
