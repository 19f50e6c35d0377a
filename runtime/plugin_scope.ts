import { ActionGroup } from "./actions/group.ts";
import { LOOK_FIELDS } from "./actions/look.ts";
import { bisect, type Content, didYouMean, TearoffError, type Undo, undo } from "./base/mod.ts";
import { type Definition, refuseDefinition } from "./definition/definition.ts";
import { readUi } from "./definition/ui.ts";
import type { UiManager } from "./manager.ts";
import { type Parts, partsOf } from "./parts.ts";
import type { Claim } from "./tree/node.ts";
import { joinPath, splitPath } from "./tree/path.ts";

export interface ScopeOptions {
  readonly id: string;
  /** What people are shown. */
  readonly name: string;
  /** From `nextRank`. */
  readonly rank: number;
  readonly slots: readonly string[];
  readonly maxNodes: number;
  /** Whether it may have popups of its own outside the slots, as the rows of its views need. */
  readonly hasOwnPopups?: boolean;
}

let rankCount = 0;
const ranks = new WeakMap<ActionGroup, number>();

/** A place in line, which can be taken before the plugin's manifest has been read. */
export function nextRank(): number {
  return ++rankCount;
}

/** A plugin's share of a manager: one group of actions, and nodes under its own name inside the slots. */
export class PluginScope {
  readonly group: ActionGroup;
  #parts: Parts;
  #options: ScopeOptions;
  #slots: string[];
  #merges = new Set<Undo>();
  #missed = new Set<string>();
  #nodeCount = 0;

  /** Throws if a group or a plugin has the id. */
  constructor(ui: UiManager, options: ScopeOptions) {
    const { registry } = this.#parts = partsOf(ui);
    this.#options = options;
    this.#slots = options.slots.map((slot) => splitPath(slot.replace(/^\/?ui(\/|$)/, "")).reduce(joinPath, ""));
    this.group = new ActionGroup(registry, options.id, { plugin: options.name });
    ranks.set(this.group, options.rank);
    const place = bisect(registry.pluginGroups, (group) => ranks.get(group)! > options.rank);
    const next = registry.pluginGroups.at(place);
    registry.insert(this.group, next && registry.groups.indexOf(next));
    registry.pluginGroups.insert(place, this.group);
  }

  /** Merges all of the XML, or throws and changes nothing. Returns the unmerge. */
  merge(xml: Content, source: string): Undo {
    const { tree } = this.#parts;
    const { rank, maxNodes, id } = this.#options;
    const written = readUi(xml, source);
    const count = countOf(written);
    if (this.#nodeCount + count > maxNodes) {
      throw new TearoffError(`Cannot merge: "${id}" would have more nodes than its quota of ${maxNodes}.`);
    }
    const claims = tree.claim(tree.root, written.map((definition) => this.#confine(definition, "")), { rank });
    const unmerge = undo(() => {
      if (!this.#merges.delete(unmerge)) return;
      this.#nodeCount -= count;
      tree.release(claims);
    });
    this.#nodeCount += count;
    if (count) this.#merges.add(unmerge);
    // The application may be about to merge the slot.
    queueMicrotask(() => this.#merges.has(unmerge) && this.#warnOfMissingSlots(claims));
    return unmerge;
  }

  /** Takes away all that the plugin has. */
  remove(): void {
    for (const unmerge of this.#merges) unmerge();
    this.group.remove();
  }

  /** An application may well lack a whole toolbar or popup, so that counts only if nothing else shows either. */
  #warnOfMissingSlots(claims: readonly Claim[]): void {
    const showsAny = claims.some(({ node, attributes }) => attributes && node.isLive);
    for (const { node, attributes } of claims) {
      const { path, name, depth, parent } = node;
      if (attributes || node.isLive || !parent!.isLive || (depth === 1 && showsAny)) continue;
      if (this.#missed.has(path)) continue;
      this.#missed.add(path);
      const mend = didYouMean(name, parent!.children.flatMap(({ name }) => name || []));
      const message = `Items of "${this.#options.id}" are hidden, because the menus have no "${path}".${mend}`;
      this.#parts.warn({ code: "missing-slot", message });
    }
  }

  #confine(definition: Definition, parentPath: string): Definition {
    const path = joinPath(parentPath, definition.name);
    if (definition.name && this.#slots.some((slot) => slot === path || slot.startsWith(`${path}/`))) {
      const children = definition.children.map((child) => this.#confine(child, path));
      return { ...definition, passing: true, children };
    }
    const isOwnPopup = definition.type === "popup" && this.#options.hasOwnPopups;
    if (isOwnPopup || this.#slots.includes(parentPath)) return this.#own(definition, false);
    const open = this.#slots.map((slot) => `"${slot || "/"}"`).join(", ") || "none";
    throw refuseDefinition(definition, `"${path}" is outside the slots that are open to plugins: ${open}.`);
  }

  #own(definition: Definition, isInOwnMenu: boolean): Definition {
    const prefix = `${this.#options.id}::`;
    const bare = (name: string) => name.startsWith(prefix) ? name.slice(prefix.length) : name;
    const { type, name, attributes, children } = definition;
    const { action, cell } = attributes;
    if (Object.keys(attributes).some((field) => field in LOOK_FIELDS || field === "shortcut")) {
      throw refuseDefinition(definition, "a plugin's labels, icons and shortcuts belong in its actions.");
    }
    if (cell && !isInOwnMenu) throw refuseDefinition(definition, "a plugin can make only its own menus into grids.");
    if (action !== undefined && !this.group.actions.has(bare(action))) {
      const mend = didYouMean(action, this.group.actions.keys());
      throw refuseDefinition(definition, `"${action}" is not one of this plugin's actions.${mend}`);
    }
    return {
      ...definition,
      name: name && prefix + bare(name),
      attributes: action === undefined ? attributes : { ...attributes, action: prefix + bare(action) },
      children: children.map((child) => this.#own(child, isInOwnMenu || type === "menu" || type === "popup")),
    };
  }
}

function countOf(definitions: readonly Definition[]): number {
  return definitions.reduce((count, { children }) => count + 1 + countOf(children), 0);
}
