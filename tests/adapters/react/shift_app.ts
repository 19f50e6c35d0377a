import { createElement as h, StrictMode, useEffect, useRef } from "react";
import { hydrateRoot } from "react-dom/client";
import { Bars, MenuProvider, useActions, useMerge } from "../../../adapters/react/mod.ts";

function Editor() {
  const scope = useRef(null);
  const icon = h("svg", { width: 24, height: 24, viewBox: "0 0 24 24" }, h("circle", { cx: 12, cy: 12, r: 9 }));
  useMerge(`<menubar><menu action="File"><menuitem action="Save"/></menu></menubar>
    <toolbar><toolitem action="Star"/><toolitem action="Inbox"/><separator/><toolitem action="Save"/></toolbar>`);
  useActions("editor", { Save: { stock: "save" } }, { scope });
  useActions("app", { File: {}, Star: { icon }, Inbox: { content: (_, parts) => h("b", null, parts, " 12 new") } });
  useEffect(() => void (scope.current.value = "hydrated"), []);
  return h("textarea", { ref: scope });
}

export const app = h(StrictMode, null, h(MenuProvider, null, h(Bars), h(Editor)));

globalThis.hydrate = () => void hydrateRoot(document.querySelector("main"), app);
