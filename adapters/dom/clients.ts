import type { UiManager, Undo, View } from "../../mod.ts";
import type { Bar } from "./bar.ts";
import { activeElement, parentOf, scopeOf, setChildren } from "./elements.ts";
import { isShown, isSimulated } from "./environment.ts";
import { stockIcon } from "./icons.ts";
import { isShutOut, layerAround, layerFor } from "./layers.ts";
import type { DrawOptions } from "./options.ts";
import { STYLES } from "./styles.ts";

/** A mount, a context menu or a menu button. Only a mount has `bars`, the element that its bars go in. */
export interface Client extends DrawOptions {
  /** What a context menu or a menu button is attached to. */
  readonly element?: Element;
  readonly bars?: HTMLElement;
  readonly path?: string;
}

/** The places in the page that use one manager. They decide where each thing is drawn. */
export class Clients {
  #ui: UiManager;
  /** Latest first. */
  #clients: Client[] = [];
  #shownBars = new Map<string, Undo>();
  #sheet: CSSStyleSheet | undefined;
  #styled = new Set<Document | ShadowRoot>();
  #watch: (layer: Element) => void;

  /** `watch` is told of each layer that something is put in, since the page may take it away. */
  constructor(ui: UiManager, watch: (layer: Element) => void) {
    this.#ui = ui;
    this.#watch = watch;
  }

  add(client: Client): void {
    this.#clients.unshift(client);
  }

  /** Returns whether any is left. */
  remove(client: Client): boolean {
    client.bars?.parentElement?.remove();
    this.#clients = this.#clients.filter((other) => other !== client);
    return this.#clients.length > 0;
  }

  /** Takes back the bars and the style sheet. */
  release(): void {
    for (const hide of this.#shownBars.values()) hide();
    for (const scope of this.#styled) {
      scope.adoptedStyleSheets = scope.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
    }
  }

  shows(bar: string): boolean {
    return this.#shownBars.has(bar);
  }

  /** The elements that were given to `mount` and to the attach functions. */
  get places(): Element[] {
    return this.#clients.flatMap(({ element, bars }) => element ?? parentOf(bars!.parentElement!) ?? []);
  }

  /** False while a modal dialog shuts out every mount. */
  get isReachable(): boolean {
    const focused = activeElement();
    const mounts = this.#clients.flatMap(({ bars }) => bars ?? []);
    return !mounts.length || mounts.some((mount) => !isShutOut(mount, focused));
  }

  icon(name: string): Element | undefined {
    return this.#clients.reduce<Element | undefined>((found, { icon }) => found ?? icon?.(name), undefined) ??
      stockIcon(name);
  }

  /** Where something that floats belongs: in a mount, for its theme, and inside the layer that it opens from. */
  hostFor(near: Element = activeElement()): Element {
    const layer = layerFor(near);
    const mounts = this.#clients.flatMap(({ bars }) => bars?.parentElement ?? [])
      .filter((mount) => isShown(mount) && (!layer || layerAround(mount) === layer));
    const host = mounts.find((mount) => mount.contains(near)) ?? mounts.at(-1) ?? layer ?? document.body;
    if (layer) this.#watch(layer);
    this.#style(host);
    return host;
  }

  /** Puts each bar in the latest mount that names it, or else in the latest that names none. */
  arrange(barFor: (view: View) => Bar): Bar[] {
    const ui = this.#ui;
    const mounts = this.#clients.filter(({ bars }) => bars);
    const ownerOf = (bar: string) => mounts.find(({ path }) => path === bar) ?? mounts.find(({ path }) => !path);
    const paths = [...ui.toplevels("menubar"), ...ui.toplevels("toolbar")].map(({ path }) => path).filter(ownerOf);
    for (const path of paths) if (!this.shows(path)) this.#shownBars.set(path, ui.menus.show(path));
    for (const [path, hide] of this.#shownBars) {
      if (paths.includes(path)) continue;
      this.#shownBars.delete(path);
      hide();
    }
    const { views } = ui.menus;
    return mounts.flatMap((mount) => {
      const bars = paths.filter((path) => ownerOf(path) === mount).map((path) =>
        barFor(views.find(({ id }) => id === path)!)
      );
      this.#style(mount.bars!);
      setChildren(mount.bars!, bars.map(({ element }) => element));
      return bars;
    });
  }

  /** A constructed sheet needs nothing from a Content-Security-Policy. */
  #style(element: Element): void {
    const scope = scopeOf(element);
    if (isSimulated() || !scope.adoptedStyleSheets) return;
    if (!this.#sheet) {
      this.#sheet = new CSSStyleSheet();
      this.#sheet.replaceSync(STYLES);
    }
    if (scope.adoptedStyleSheets.includes(this.#sheet)) return;
    scope.adoptedStyleSheets.unshift(this.#sheet);
    this.#styled.add(scope);
  }
}
