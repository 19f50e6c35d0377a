import type { Action } from "../actions/action.ts";
import { Callable, faultInFields, refreshed, TearoffError } from "../base/mod.ts";
import type { Store } from "../base/store.ts";
import { isOffered } from "../items/describe.ts";
import type { Parts } from "../parts.ts";
import type { Node } from "../tree/node.ts";
import { type Choices, NO_CHOICES, readChoices, withHidden, withMove, withTool, writeChoices } from "./choices.ts";
import type { Command } from "./commands.ts";
import { MenuLayer } from "./menu_layer.ts";

/** What `addMenuCustomizer` can be told. */
export interface MenuChoicesOptions {
  /** Keeps the choices, as `menus.json`. Without it they last as long as the program. */
  readonly store?: Store;
  /** The actions, as `Save` or `group::Save`, whose items cannot be hidden or moved. */
  readonly locked?: readonly string[];
}

const NAME = "menus.json";

/** The user's changes to the menus: a layer over whatever is merged. Calling it takes the layer and its view away. */
export class MenuChoices extends Callable implements Disposable {
  /** Resolves once the stored choices apply. If they cannot be read, that is an `error` event, and they are left as they are. */
  readonly loaded: Promise<void>;
  /** @ignore */
  readonly layer: MenuLayer;
  /** @ignore */
  readonly takeBack: (() => void)[];
  #parts: Parts;
  #store: Store | undefined;
  /** The changes that were made before the stored choices came. */
  #early: ((choices: Choices) => Choices)[] | undefined = [];
  #saving: Promise<void>;

  /** @ignore */
  constructor(parts: Parts, options: MenuChoicesOptions, wayBack: string) {
    super();
    const fault = faultInFields(options, { store: "object", locked: "array" }) ??
      (parts.shown.layer && "this manager has a customizer already.");
    if (fault) throw new TearoffError(`Cannot customize the menus: ${fault}`);
    const locked = new Set([wayBack, ...options.locked ?? []]);
    const layer = new MenuLayer(
      parts,
      ({ id, name, group }: Action) => locked.has(id) || (!group.plugin && locked.has(name)),
    );
    parts.shown.layer = this.layer = layer;
    this.#parts = parts;
    this.#store = options.store;
    this.takeBack = [
      parts.events.on("actions-changed", () => layer.placeTools()),
      parts.events.on("toplevel-added", () => layer.placeTools()),
      () => layer.apply(NO_CHOICES),
      () => parts.shown.layer = undefined,
    ];
    this.#saving = this.loaded = this.#load().catch((error) => parts.report(error));
  }

  /** Resolves once every change so far is stored. A failure is an `error` event. */
  get saved(): Promise<void> {
    return this.#saving;
  }

  /** Hides or shows the item at `path`. It keeps its shortcut and its place in the palette. A tool that the user added goes. */
  setHidden(path: string, isHidden: boolean): void {
    const node = this.#itemAt(path, "hide");
    const tool = this.layer.toolAt(node);
    if (isHidden && !tool && this.layer.mustShow(node)) {
      throw new TearoffError(`Cannot hide "${path}": it is locked, or leads to an item that is.`);
    }
    this.#change((choices) => tool ? withTool(choices, tool, !isHidden) : withHidden(choices, node.path, isHidden));
  }

  /** Moves the item at `path` one step toward the end of its menu, or with -1 toward the start. Returns false at that end. */
  move(path: string, step: 1 | -1): boolean {
    const node = this.#itemAt(path, "move");
    if (this.layer.isLocked(node)) throw new TearoffError(`Cannot move "${path}": it is locked.`);
    const all = this.#parts.shown.nodesIn(node.container!).filter((one) => one === node || isOffered(one));
    const ahead = (step > 0 ? all : all.reverse()).slice(all.indexOf(node) + 1).filter(({ type }) =>
      type !== "placeholder"
    );
    const neighbour = ahead.find(({ type }) => type !== "separator");
    if (!neighbour) return false;
    // A separator has no lasting path, so the step across one goes to the near side of the next item.
    const isPast = neighbour === ahead[0];
    const side = isPast === step > 0 ? "after" : "before";
    this.#change((choices) => withMove(choices, { item: node.path, side, of: neighbour.path }));
    return true;
  }

  /** Puts a command last on the toolbar at `path`. */
  addTool(path: string, { action, target, text }: Pick<Command, "action" | "target" | "text">): void {
    const { type, path: toolbar } = this.#parts.tree.require(path, "add a tool to");
    if (type !== "toolbar") throw new TearoffError(`Cannot add a tool to "${path}": it is a <${type}>, not a toolbar.`);
    this.#change((choices) =>
      withTool(choices, { toolbar, action: action.id, target, text: target === undefined ? undefined : text }, true)
    );
  }

  /** Forgets every choice, also those for what is absent. */
  reset(): void {
    this.#change((choices) => ({ ...choices, ...NO_CHOICES }));
  }

  /** Takes the layer and its view away. What is stored stays. */
  [Symbol.dispose](): void {
    for (const takeBack of this.takeBack.splice(0).reverse()) takeBack();
  }

  #itemAt(path: string, doing: string): Node {
    const node = refreshed(this.#parts).tree.require(path, doing);
    const isItem = node.container && node.parent!.type !== "toolitem" && /^(menu|menuitem|toolitem)$/.test(node.type);
    if (!isItem) throw new TearoffError(`Cannot ${doing} "${path}": it is no item of a menu or a bar.`);
    return node;
  }

  async #load(): Promise<void> {
    try {
      const stored = readChoices(await this.#store?.read(NAME), NAME);
      if (this.takeBack.length) this.layer.apply(this.#early!.reduce((choices, change) => change(choices), stored));
    } finally {
      this.#early = undefined;
    }
  }

  /** The same change is made to what is stored, so that another copy's changes stay. */
  #change(change: (choices: Choices) => Choices): void {
    this.#early?.push(change);
    this.layer.apply(change(this.layer.choices));
    this.#saving = this.#saving
      .then(() => this.#store?.update(NAME, (text) => writeChoices(change(readChoices(text, NAME)))))
      .catch((error) => this.#parts.report(error));
  }
}
