import type { UiManager, Undo, View } from "../../mod.ts";
import { servicesOf } from "../../runtime/adapter.ts";
import type { DrawContext } from "./context.ts";
import { activeElement, ancestry, scopeOf, setChildren } from "./elements.ts";
import { isShown, isSimulated } from "./environment.ts";
import { stockIcon } from "./icons.ts";
import { isShutOut, layerAround, layerFor } from "./layers.ts";
import type { MountOptions } from "./options.ts";
import { STYLES } from "./styles.ts";

/** A mount, a context menu or a menu button. */
export interface Client extends MountOptions {
  /** The element that it was given. */
  readonly element: Element;
  /** Only a mount has this, the element that its bars go in. */
  readonly bars?: HTMLElement;
}

/** The places in the page that use one manager. They decide where each thing is drawn, and with which icons. */
export class Clients implements DrawContext {
  readonly ui: UiManager;
  readonly all: Set<Client> = new Set();
  /** What hides each bar that is shown, by path. */
  shownBars: ReadonlyMap<string, Undo> = new Map();
  /** Both are latest first. */
  #mounts: Client[] = [];
  #withIcons: Client[] = [];
  #sheet: CSSStyleSheet | undefined;
  #styled = new Set<Document | ShadowRoot>();
  #watch: (element: Element) => void;

  /** `watch` is told of each mount and layer that something is put in, since the page may resize it or take it away. */
  constructor(ui: UiManager, watch: (element: Element) => void) {
    this.ui = ui;
    this.#watch = watch;
  }

  add(client: Client): void {
    this.all.add(client);
    if (client.bars) this.#mounts.unshift(client);
    if (client.icon) this.#withIcons.unshift(client);
  }

  /** The last one takes the style sheet along. */
  remove(client: Client): void {
    client.bars?.parentElement?.remove();
    this.all.delete(client);
    if (client.bars) this.#mounts = this.#mounts.filter((other) => other !== client);
    if (client.icon) this.#withIcons.splice(this.#withIcons.indexOf(client), 1);
    for (const scope of this.all.size ? [] : this.#styled) {
      scope.adoptedStyleSheets = scope.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
    }
  }

  /** How far up from `start` one has to go to take in a client's element. One around it beats one beside it. */
  distanceFrom(start: Element): number {
    const places = new Set([...this.all].map(({ element }) => element));
    const around = new Set([...places].flatMap(ancestry));
    const upwards = ancestry(start);
    const steps = upwards.findIndex((element) => around.has(element));
    return steps < 0 ? Number.MAX_SAFE_INTEGER : steps + (places.has(upwards[steps]) ? 0 : 0.5);
  }

  /** False while a modal dialog shuts out every mount. */
  get isReachable(): boolean {
    return !this.#mounts.length || this.#mounts.some(({ bars }) => !isShutOut(bars!, activeElement()));
  }

  translate(text: string): string {
    return servicesOf(this.ui).translate(text);
  }

  icon(name: string): Element | undefined {
    for (const { icon } of this.#withIcons) {
      const element = icon!(name);
      if (element) return element;
    }
    return stockIcon(name);
  }

  /** What floats belongs in a mount, for its theme, and inside the layer that it opens from. */
  hostFor(near: Element = activeElement()): Element {
    const layer = layerFor(near);
    const mounts = this.#mounts.flatMap(({ bars }) => bars!.parentElement ?? [])
      .filter((mount) => isShown(mount) && (!layer || layerAround(mount) === layer));
    const host = mounts.find((mount) => mount.contains(near)) ?? mounts.at(-1) ?? layer ?? document.body;
    if (layer) this.#watch(layer);
    this.style(host);
    return host;
  }

  /** Puts each bar in the latest mount that names it, or else in the latest that names none. */
  arrange(elementOf: (view: View) => Element): void {
    const { ui, shownBars: before } = this;
    const mounts = this.#mounts;
    const ownerOf = (bar: string) => mounts.find(({ path }) => path === bar) ?? mounts.find(({ path }) => !path);
    const paths = [...ui.toplevels("menubar"), ...ui.toplevels("toolbar")].map(({ path }) => path).filter(ownerOf);
    this.shownBars = new Map(paths.map((path) => [path, before.get(path) ?? ui.menus.show(path)]));
    for (const [path, hide] of before) if (!this.shownBars.has(path)) hide();
    const views = new Map(ui.menus.views.map((view) => [view.id, view]));
    for (const mount of mounts) {
      const owned = paths.filter((path) => ownerOf(path) === mount);
      this.#watch(mount.bars!);
      this.style(mount.bars!);
      setChildren(mount.bars!, owned.map((path) => elementOf(views.get(path)!)));
    }
  }

  /** A constructed sheet needs nothing from a Content-Security-Policy. */
  style(element: Element): void {
    const scope = scopeOf(element);
    if (isSimulated() || !scope.adoptedStyleSheets || scope.adoptedStyleSheets.includes(this.#sheet!)) return;
    if (!this.#sheet) {
      this.#sheet = new CSSStyleSheet();
      this.#sheet.replaceSync(STYLES);
    }
    scope.adoptedStyleSheets.unshift(this.#sheet);
    this.#styled.add(scope);
  }
}
