import type { UiManager, Undo, View } from "../../mod.ts";
import { isBar, servicesOf } from "../../runtime/adapter.ts";
import type { Classes } from "./classes.ts";
import { activeElement, ancestry, scopeOf, setChildren } from "./elements.ts";
import { isShown, isSimulated } from "./environment.ts";
import { isShutOut, layerAround, layerFor } from "./layers.ts";
import { barPaths } from "./markup.ts";
import { type DrawOptions, type MountOptions, spelled } from "./options.ts";
import { STYLES } from "./styles.ts";

/** A mount, a context menu or a menu button. */
export interface Client extends MountOptions {
  /** The element that it was given. */
  readonly element: Element;
  /** Only a mount has this, the element that its bars go in. */
  readonly bars?: HTMLElement;
}

/** The places in the page that use one manager. They decide where each thing is drawn, and with which icons. */
export class Clients {
  readonly ui: UiManager;
  readonly translate: (text: string) => string;
  readonly all: Set<Client> = new Set();
  /** What hides each bar that is shown, by path. */
  shownBars: ReadonlyMap<string, Undo> = new Map();
  /** Both are latest first. */
  #mounts: Client[] = [];
  #withIcons: Client[] = [];
  /** By their texts. */
  #sheets = new Map<string, CSSStyleSheet>();
  #styled = new Set<Document | ShadowRoot>();
  #watch: (element: Element) => void;

  /** `watch` is told of each mount and layer that something is put in, since the page may resize it or take it away. */
  constructor(ui: UiManager, watch: (element: Element) => void) {
    this.ui = ui;
    this.translate = servicesOf(ui).translate;
    this.#watch = watch;
  }

  add(client: Client): void {
    this.all.add(client);
    if (client.bars) this.#mounts.unshift(client);
    if (client.icon) this.#withIcons.unshift(client);
  }

  /** The last one takes the style sheets along. */
  remove(client: Client): void {
    client.bars?.parentElement?.remove();
    this.all.delete(client);
    if (client.bars) this.#mounts = this.#mounts.filter((other) => other !== client);
    if (client.icon) this.#withIcons.splice(this.#withIcons.indexOf(client), 1);
    const ours = [...this.#sheets.values()];
    for (const scope of this.all.size ? [] : this.#styled) {
      scope.adoptedStyleSheets = scope.adoptedStyleSheets.filter((sheet) => !ours.includes(sheet));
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

  /** The extra classes of what belongs to no bar or menu. */
  get classes(): Classes | undefined {
    return this.#fallback?.classes;
  }

  /** The client that draws a bar, or a menu that nothing else opened: the one whose path leads to it. */
  ownerOf({ kind, path }: View): Client | undefined {
    const isAround = (outer?: string) => `${path}/`.startsWith(`${outer}/`);
    if (isBar(kind)) return this.#mountOf(path);
    const attached = [...this.all].findLast((client) => !client.bars && isAround(spelled(this.ui, client.path)));
    return attached ?? this.#mountOf([...this.shownBars.keys()].find(isAround));
  }

  /** Whose options apply to what the client draws, first to last. A bar takes nothing from another bar's mount. */
  optionsFor(owner: Client | undefined): Client[] {
    const fallback = owner?.bars ? this.#mountOf(undefined) : this.#fallback;
    return [...new Set([owner, fallback])].filter((client) => !!client);
  }

  /** A new element for the icon, if the application makes one. The `first` options are asked before the others. */
  ownIcon(name: string, life: AbortController, first: readonly DrawOptions[]): Element | undefined {
    for (const { icon } of new Set([...first, ...this.#withIcons])) {
      const element = icon?.(name, { signal: life.signal });
      if (element) return element;
    }
  }

  /** A hook that throws is reported, and the rest is still drawn. */
  guard<Result>(hook: () => Result): Result | undefined {
    try {
      return hook();
    } catch (error) {
      servicesOf(this.ui).report(error);
    }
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

  /** Puts each bar in its mount. */
  arrange(elementOf: (view: View) => Element): void {
    const { ui, shownBars: before } = this;
    const mounts = this.#mounts;
    const paths = barPaths(ui).filter((path) => this.#mountOf(path));
    this.shownBars = new Map(paths.map((path) => [path, before.get(path) ?? ui.menus.show(path)]));
    for (const [path, hide] of before) if (!this.shownBars.has(path)) hide();
    const views = new Map(ui.menus.views.map((view) => [view.id, view]));
    for (const mount of mounts) {
      const owned = paths.filter((path) => this.#mountOf(path) === mount);
      this.#watch(mount.bars!);
      this.style(mount.bars!);
      setChildren(mount.bars!, owned.map((path) => elementOf(views.get(path)!)));
    }
  }

  /** The latest mount that names the bar, or else the latest that names none. */
  #mountOf(bar: string | undefined): Client | undefined {
    return this.#mounts.find(({ path }) => spelled(this.ui, path) === bar) ?? this.#mounts.find(({ path }) => !path);
  }

  get #fallback(): Client | undefined {
    return this.#mountOf(undefined) ?? this.#mounts[0];
  }

  /** The menus' sheet goes before the page's, and `more` after. Constructed, they need nothing from a security policy. */
  style(element: Element, ...more: string[]): void {
    const scope = scopeOf(element);
    if (isSimulated() || !scope.adoptedStyleSheets) return;
    for (const text of [STYLES, ...more]) {
      const sheet = this.#sheets.get(text) ?? new CSSStyleSheet();
      if (!this.#sheets.has(text)) sheet.replaceSync(text);
      this.#sheets.set(text, sheet);
      if (!scope.adoptedStyleSheets.includes(sheet)) {
        scope.adoptedStyleSheets[text === STYLES ? "unshift" : "push"](sheet);
      }
    }
    this.#styled.add(scope);
  }
}
