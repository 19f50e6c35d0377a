import { labelOf } from "../actions/look.ts";
import { faultInShortcut, Sequence, type Services } from "../base/mod.ts";
import type { Definition } from "../definition/definition.ts";
import { defineSpec } from "../definition/node_spec.ts";
import type { MenuEntry, MenuModel } from "./model.ts";
import { type Claim, Node } from "./node.ts";
import { Tree } from "./tree.ts";

/** How a model fills a shell. */
export interface ModelOptions {
  /** Put before every action of the model, with a dot. */
  readonly namespace?: string;
  /** Whether separators stand between the outermost sections. By default they do, except in a menu bar. */
  readonly separators?: boolean;
}

type Needs = Pick<Services, "warn"> & { readonly tree: Tree };

interface Row {
  readonly entry: MenuEntry;
  readonly definition: Definition;
  name?: string;
  claim?: Claim;
  unbind?: () => void;
}

/** Throws what binding would, so that a shell is not emptied for a model that it then refuses. */
export function checkModel({ type }: Node, model: MenuModel, options: ModelOptions): void {
  const tree = new Tree();
  bindModel({ tree, warn() {} }, new Node(type, type, tree.root), model, options)();
}

/** Keeps the children of `parent` equal to the model, until the result is called. An inner model is bound in turn. */
export function bindModel(parts: Needs, parent: Node, model: MenuModel, options: ModelOptions): () => void {
  const { tree } = parts;
  const rows = new Sequence<Row>();
  // Names come from what an entry says, so an open menu keeps its selection when the list changes.
  // Rows that say the same are numbered in order, and so a splice also renames their namesakes after it.
  const namesakes = new Map<string, Row[]>();

  function splice(start: number, removeCount: number, entries: readonly MenuEntry[]): void {
    const added = entries.map((entry) => ({ entry, definition: define(parts, entry, parent, options) }));
    const changing = [...Array.from({ length: removeCount }, (_, offset) => rows.at(start + offset)!), ...added];
    const released = changing.flatMap(({ definition }) => releaseFrom(start, definition.name));
    const removed = rows.splice(start, removeCount, added);
    const later = released.filter((row) => rows.indexOf(row) >= 0).sort((a, b) => rows.indexOf(a) - rows.indexOf(b));
    const unclaimed = [...added, ...later];
    try {
      unclaimed.forEach(number);
      unclaimed.forEach(claim);
    } catch (error) {
      splice(start, added.length, removed.map(({ entry }) => entry));
      throw error;
    }
  }

  function releaseFrom(start: number, name: string): Row[] {
    const all = namesakes.get(name) ?? [];
    const released = all.splice(all.findLastIndex((row) => rows.indexOf(row) < start) + 1);
    if (!all.length) namesakes.delete(name);
    for (const row of released) {
      row.unbind?.();
      if (row.claim) tree.release([row.claim]);
      row.claim = row.unbind = undefined;
    }
    return released;
  }

  function number(row: Row): void {
    const { name } = row.definition;
    if (!namesakes.has(name)) namesakes.set(name, []);
    const count = namesakes.get(name)!.push(row);
    row.name = count > 1 ? `${name} (${count})` : name;
  }

  function claim(row: Row): void {
    const previous = rows.at(rows.indexOf(row) - 1);
    const neighbour = (previous ?? rows.find((other) => other.claim))?.claim?.node;
    const index = neighbour?.claim && parent.ordered!.indexOf(neighbour) + (previous ? 1 : 0);
    [row.claim] = tree.claim(parent, [{ ...row.definition, name: row.name! }], { index });
    const { section, submenu } = row.entry;
    const inner = section ?? submenu;
    const namespace = within(options.namespace, row.entry.namespace) ?? options.namespace;
    row.unbind = inner && bindModel(parts, row.claim.node, inner, { namespace, separators: !section });
  }

  function unbind(): void {
    unfollow();
    splice(0, rows.length, []);
  }

  splice(0, 0, model.entries);
  const unfollow = model.follow((...change) => tree.find(parent.path) === parent ? splice(...change) : unbind());
  return unbind;
}

function define({ warn }: Needs, entry: MenuEntry, parent: Node, { namespace, separators }: ModelOptions): Definition {
  const { section, submenu, namespace: _, attributes, ...fields } = entry;
  const { nesting } = parent;
  if (section) {
    const hasSeparator = labelOf(entry) === "" || (separators ?? nesting !== "menubar");
    const { label, text } = entry;
    const name = text || label || "section";
    return defineSpec({ type: "placeholder", name, label, text, section: hasSeparator || undefined }, nesting);
  }
  // GTK 4 puts a widget of the application's here.
  if (typeof attributes?.custom === "string" && !submenu && !labelOf(entry)) {
    return defineSpec({ type: "placeholder", name: attributes.custom }, nesting);
  }
  const fault = fields.shortcut && faultInShortcut(fields.shortcut);
  if (fault) warn({ code: "bad-shortcut", message: fault });
  return defineSpec({
    ...fields,
    type: submenu ? "menu" : nesting === "toolbar" ? "toolitem" : "menuitem",
    action: within(namespace, entry.action),
    label: entry.label ?? ((entry.action ?? entry.text) === undefined ? "" : undefined),
    shortcut: fault ? undefined : fields.shortcut,
  }, nesting);
}

function within(namespace: string | undefined, name: string | undefined): string | undefined {
  return namespace && name !== undefined ? `${namespace}.${name}` : name;
}
