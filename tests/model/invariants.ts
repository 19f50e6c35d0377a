import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";

/** Watches a manager's real actors through XState's inspector, and checks what must always hold of them. */
export class Invariants {
  #actors = new Set();
  #misdelivered = [];

  inspect = ({ type, actorRef, event }) => {
    if (type === "@xstate.actor") this.#actors.add(actorRef);
    if (type === "@xstate.event" && actorRef.getSnapshot()?.status === "stopped" && event.type !== "xstate.stop") {
      this.#misdelivered.push(`${event.type} to ${actorRef.id}`);
    }
  };

  /** The shell actors that are running. */
  get shells() {
    return [...this.#actors].filter((actor) => actor.logic.id === "shell" && actor.getSnapshot().status === "active")
      .map((actor) => ({ actor, ...actor.getSnapshot().context, ...actor.getSnapshot().value }));
  }

  check(ui) {
    const { views, current } = ui.menus;
    const { shells } = this;
    for (const actor of this.#actors) strictEqual(actor.getSnapshot().error, undefined, `${actor.id} crashed`);
    deepStrictEqual(this.#misdelivered, [], "a stopped actor got an event");
    strictEqual(new Set(shells.map(({ path }) => path)).size, shells.length, "a shell has two actors");
    for (const { path } of shells) ok(exists(ui, path), `the actor of ${path} outlives its node`);

    const chain = chainOf(shells);
    const grabber = chain.findLast(({ index }) => index >= 0) ?? chain[0];
    const grabbers = shells.filter(({ grab }) => grab === "grabbed").map(({ path }) => path);
    deepStrictEqual(grabbers, grabber ? [grabber.path] : [], "the grab is not the current menu's alone");
    strictEqual(current?.path, grabber?.items[grabber.index]?.path);

    for (const shell of shells) checkSelection(ui, shell);
    for (const [depth, { path, actor }] of chain.entries()) {
      if (depth) ok(isChild(actor, chain[depth - 1], shells), `${path} is no child of its opener`);
    }

    const shown = (kind) => views.filter((view) => view.kind === kind).map(({ path }) => path);
    const poppedUp = chain.filter(({ kind, isPanel }) => kind === "menu" && !isPanel).map(({ path }) => path);
    deepStrictEqual(shown("menu"), poppedUp);
    const torn = shells.filter(({ attachment, path }) => attachment === "tornOff" && isReachable(ui, path));
    deepStrictEqual(shown("panel").sort(), torn.map(({ path }) => path).sort());
    const grabbing = views.filter(({ grabbed }) => grabbed).map(({ path }) => path);
    deepStrictEqual(grabbing, grabbers, "the grab is held by something that is not on the screen");
  }
}

const MORE = /\/\(more\)$/;

/** The shells in use, outermost first. Each but the first hangs from its opener's selected item. */
function chainOf(shells) {
  const inUse = shells.filter(({ activity }) => activity !== "inactive");
  const chain = inUse.filter(({ opener }) => !opener);
  ok(chain.length <= 1, "two shells are outermost");
  for (const parent of chain) {
    const submenus = inUse.filter(({ opener }) => opener === parent.actor);
    const isOpen = JSON.stringify(parent.activity).includes("submenuOpen");
    const expected = isOpen ? [parent.items[parent.index].path] : [];
    deepStrictEqual(submenus.map(({ path }) => path), expected, `${parent.path} and its submenu disagree`);
    chain.push(...submenus);
  }
  strictEqual(chain.length, inUse.length, "a shell is in use, and its parent is not");
  return chain;
}

function checkSelection(ui, { path, activity, items, index, kind, query }) {
  strictEqual(index >= 0, !!activity.active?.selected, `the state and the selection of ${path} disagree`);
  if (activity === "inactive") return strictEqual(query, "", `${path} keeps its query`);
  if (query.trim()) return checkResults(ui, path, items, items[index]);
  if (kind === "menu" && !MORE.test(path)) strictEqual(items, ui.items(path), `${path} shows stale items`);
  const item = items[index];
  if (!item || MORE.test(item.path)) return;
  ok(ui.items(path.replace(MORE, "")).includes(item), `${item.path} is selected and not shown`);
  ok(isReachable(ui, path.replace(MORE, "")), `${item.path} is selected in a hidden menu`);
  ok(item.kind !== "separator" && item.kind !== "spacer", "a separator is selected");
  ok(item.enabled || item.status || ui.menus.profile === "aria", `${item.path} is selected and disabled`);
}

function checkResults(ui, path, items, selected) {
  for (const item of items.filter(({ kind }) => kind !== "empty")) {
    ok(item.path.startsWith(`${path}/`), `${item.path} is a result from another menu`);
    strictEqual(ui.item(item.path)?.enabled, item.enabled, `${item.path} is a stale result`);
  }
  if (selected) ok(selected.enabled || selected.status || ui.menus.profile === "aria", "a disabled result is selected");
}

/** A bar and its "more" menu count as one opener: an item keeps its actor as it moves between them. */
function isChild(actor, opener, shells) {
  return shells.filter(({ path }) => path.replace(MORE, "") === opener.path.replace(MORE, ""))
    .some((parent) => Object.values(parent.actor.getSnapshot().children).includes(actor));
}

function exists(ui, path) {
  try {
    return !!ui.items(path.replace(MORE, ""));
  } catch {
    return false;
  }
}

function isReachable(ui, path) {
  const leadsThere = (shell) =>
    shell === path ||
    ui.items(shell).some((item) => item.kind === "menu" && path.startsWith(item.path) && leadsThere(item.path));
  return ui.toplevels("menubar", "toolbar", "popup").some((toplevel) => leadsThere(toplevel.path));
}
