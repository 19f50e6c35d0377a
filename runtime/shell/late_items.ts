import type { ActionGroup } from "../actions/group.ts";
import { type LateEntry, LOOK_FIELDS } from "../actions/look.ts";
import { faultInFields, type Services, TearoffError } from "../base/mod.ts";
import { defineSpec } from "../definition/node_spec.ts";
import type { Shown } from "../items/shown.ts";
import { MenuModel } from "../tree/model.ts";
import { bindModel } from "../tree/model_binding.ts";
import { fillerOf, LATE_ITEMS, type Node } from "../tree/node.ts";
import type { Tree } from "../tree/tree.ts";
import type { ShellActors } from "./actors.ts";

interface Needs extends Services {
  readonly tree: Tree;
  readonly shown: Shown;
  readonly actors: ShellActors;
}

const ENTRY_FIELDS = { ...LOOK_FIELDS, action: "string", target: "anything", section: "array", submenu: "array" };
const MAX_DEPTH = 16;

/** Fills the menus of actions that have `items` as they open, and empties them as they close. */
export class LateItems {
  /** Aborting one takes its entries away, and drops an answer that has yet to come. */
  #fillings = new Map<Node, AbortController>();
  #parts: Needs;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** `opened` are the paths of the menus that were popped up or torn off since the last call. */
  update(opened: ReadonlySet<string>): void {
    const { tree, actors, scheduler } = this.#parts;
    for (const [node, filling] of this.#fillings) {
      if (fillerOf(node) && node.isLive && actors.isOnScreen(node.path) && !opened.has(node.path)) continue;
      this.#fillings.delete(node);
      scheduler.afterRefresh.push(() => filling.abort());
    }
    for (const path of new Set([...actors.chain.map((actor) => actor.getSnapshot().context.path), ...actors.panels])) {
      const node = tree.find(path);
      if (!node || !fillerOf(node) || this.#fillings.has(node)) continue;
      const filling = new AbortController();
      this.#fillings.set(node, filling);
      scheduler.afterRefresh.push(() => void this.#fill(node, filling.signal));
    }
  }

  async #fill(node: Node, signal: AbortSignal): Promise<void> {
    const { tree, shown, actors, report } = this.#parts;
    const action = fillerOf(node);
    if (!action || signal.aborted) return;
    const setState = (state: true | string | undefined) => {
      shown.fillStates.set(node, state);
      tree.touchAll(node);
    };
    signal.addEventListener("abort", () => setState(undefined));
    try {
      const answer = action.fill(actors.targetFor(node.attributes), signal);
      const entries = answer && "then" in Object(answer) ? await answer : answer;
      if (signal.aborted || !node.isLive) return;
      const model = toModel(entries, action.group, 0);
      const claims = tree.claim(node, [defineSpec({ type: "placeholder", name: LATE_ITEMS, top: true }, "menu")]);
      signal.addEventListener("abort", () => tree.release(claims));
      signal.addEventListener("abort", bindModel(this.#parts, claims[0].node, model, {}));
      setState(true);
    } catch (error) {
      if (signal.aborted) return;
      setState((error instanceof Error && error.message) || String(error));
      report(error, action);
    }
  }
}

function toModel(entries: unknown, group: ActionGroup, depth: number): MenuModel {
  const refuse = (reason: string) => new TearoffError(`Cannot fill the menu: ${reason}`);
  if (!Array.isArray(entries)) throw refuse(`"items" must give an array of entries, not ${typeof entries}.`);
  if (depth > MAX_DEPTH) throw refuse(`entries are nested deeper than the limit of ${MAX_DEPTH}.`);
  return new MenuModel(entries.map((entry: LateEntry, index) => {
    const fault = faultInFields(entry, ENTRY_FIELDS) ??
      (group.plugin === undefined ? undefined : faultInPlugins(entry, group));
    if (fault) throw refuse(`in entry ${index}, ${fault}`);
    const [section, submenu] = [entry.section, entry.submenu].map((inner) => inner && toModel(inner, group, depth + 1));
    const isOwn = entry.action !== undefined && group.plugin !== undefined;
    return { ...entry, section, submenu, action: isOwn ? group.get(entry.action!).id : entry.action };
  }));
}

function faultInPlugins({ action, href }: LateEntry, { actions }: ActionGroup): string | undefined {
  if (href !== undefined) return 'a plugin cannot set "href".';
  if (action !== undefined && !actions.has(action)) {
    return `"action" is "${action}", which is not one of this plugin's.`;
  }
}
