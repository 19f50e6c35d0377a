import type { UiManager, Undo } from "../../mod.ts";
import { servicesOf } from "../../runtime/adapter.ts";
import { addClasses } from "./classes.ts";
import { create } from "./elements.ts";
import { page } from "./environment.ts";
import { checkArguments, checkPath, type MountOptions } from "./options.ts";
import { Screen } from "./screen.ts";

/** How long a bar may take to be merged before its path is taken for a mistake. */
const PATIENCE_MS = 1000;

/**
 * Draws the manager's menu bars and toolbars at the top of `element`, and its menus, panels, dialogs and notifications
 * above the page. Its shortcuts work in the whole window. The result takes it all away again.
 *
 * @example
 * ```ts no-run
 * import { UiManager } from "@tearoff/menus";
 * import { mount } from "@tearoff/menus/dom";
 *
 * const ui = new UiManager();
 * ui.addActions("editor", { File: { label: "_File" }, Print: { stock: "print", run: () => print() } });
 * ui.merge(`<menubar><menu action="File"><menuitem action="Print"/></menu></menubar>`);
 * const unmount = mount(ui, document.body);
 * ```
 */
export function mount(ui: UiManager, element: Element | ShadowRoot, options: MountOptions = {}): Undo {
  const isShadow = globalThis.document && element instanceof page().ShadowRoot;
  const place = isShadow ? element.host : element as Element;
  checkArguments("mount", place, options, { path: "string" });
  const { clock } = servicesOf(ui, "mount");
  const { path } = options;
  const confirmPath = path === undefined ? undefined : checkPath(ui, "mount", path, true);
  const bars = create("div", "bars");
  addClasses(bars, options.classes);
  for (const child of [...element.children]) if (child.matches(".tearoff-mount[data-static]")) child.remove();
  const next = [...element.childNodes].find((child) => (child as Element).className !== "tearoff-mount");
  element.insertBefore(create("div", "mount", {}, bars), next ?? null);
  const { signal, leave } = Screen.of(ui).join({ ...options, element: place, bars });
  if (confirmPath && !ui.node(path!)) {
    const timer = clock.setTimeout(confirmPath, PATIENCE_MS);
    signal.addEventListener("abort", () => clock.clearTimeout(timer));
  }
  return leave;
}
