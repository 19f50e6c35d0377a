import type { Core } from "../core.ts";
import type { Definition } from "../definition/definition.ts";
import { defineSpec } from "../definition/node_spec.ts";
import { type Undo, undo } from "../emitter.ts";
import { faultInShortcut } from "../shortcuts/parse.ts";
import type { MenuEntry, MenuModel } from "./model.ts";
import { Node } from "./node.ts";
import { type Claim, Tree } from "./tree.ts";

/** How a model fills a shell. */
export interface ModelOptions {
  /** Put before every action of the model, with a dot. */
  readonly namespace?: string;
  /** Whether separators stand between the outermost sections. By default they do, except in a menu bar. */
  readonly separators?: boolean;
}

type Site = Pick<Core, "tree" | "warn">;

/** Throws what binding would, so that a shell is not emptied for a model that it then refuses. */
export function checkModel({ type }: Node, model: MenuModel, options: ModelOptions): void {
  const tree = new Tree({ touch() {}, inserted() {} });
  bindModel({ tree, warn() {} }, new Node(type, type, tree.root), model, options)();
}

/** Keeps the children of `parent` equal to the model. Each section and submenu has a binding of its own. */
export function bindModel(core: Site, parent: Node, model: MenuModel, options: ModelOptions): Undo {
  const claimed: Claim[] = [];
  const bindings: Undo[] = [];
  const release = () => {
    for (const unbind of bindings.splice(0)) unbind();
    core.tree.release(claimed.splice(0));
  };
  const fill = () => {
    const seen = new Map<string, number>();
    for (const entry of model.entries) {
      const definition = define(core, entry, parent, options);
      // Names come from what an entry says, so an open menu keeps its selection when the list changes.
      const count = (seen.get(definition.name) ?? 0) + 1;
      seen.set(definition.name, count);
      const name = count > 1 ? `${definition.name} (${count})` : definition.name;
      const [claim] = core.tree.claim(parent, [{ ...definition, name }]);
      claimed.push(claim);
      const inner = entry.section ?? entry.submenu;
      const namespace = within(options.namespace, entry.namespace) ?? options.namespace;
      if (inner) bindings.push(bindModel(core, claim.node, inner, { namespace, separators: !entry.section }));
    }
  };
  const unsubscribe = model.subscribe(() => {
    release();
    if (core.tree.find(parent.path) === parent) fill();
    else unsubscribe();
  });
  const unbind = undo(() => (unsubscribe(), release()));
  try {
    fill();
  } catch (error) {
    unbind();
    throw error;
  }
  return unbind;
}

function define(core: Site, entry: MenuEntry, parent: Node, { namespace, separators }: ModelOptions): Definition {
  const { section, submenu, namespace: _, attributes: __, ...fields } = entry;
  const { nesting } = parent;
  if (section) {
    const hasSeparator = entry.label === "" || (separators ?? nesting !== "menubar");
    const name = entry.label || "section";
    return defineSpec({ type: "placeholder", name, label: entry.label, section: hasSeparator || undefined }, nesting);
  }
  const fault = fields.shortcut && faultInShortcut(fields.shortcut);
  if (fault) core.warn({ code: "bad-shortcut", message: fault });
  return defineSpec({
    ...fields,
    type: submenu ? "menu" : nesting === "toolbar" ? "toolitem" : "menuitem",
    action: within(namespace, entry.action),
    label: entry.label ?? (entry.action === undefined ? "" : undefined),
    shortcut: fault ? undefined : fields.shortcut,
  }, nesting);
}

function within(namespace: string | undefined, name: string | undefined): string | undefined {
  return namespace && name !== undefined ? `${namespace}.${name}` : name;
}
