import type { UiManager, Undo } from "../../mod.ts";
import { create } from "./elements.ts";
import { page } from "./environment.ts";
import { checkArguments, checkPath, type MountOptions } from "./options.ts";
import { Screen } from "./screen.ts";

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
  const path = options.path === undefined ? undefined : checkPath(ui, "mount", options.path, true);
  const bars = create("div", "bars");
  const next = [...element.childNodes].find((child) => (child as Element).className !== "tearoff-mount");
  element.insertBefore(create("div", "mount", {}, bars), next ?? null);
  return Screen.of(ui).join({ ...options, element: place, path, bars }).leave;
}
