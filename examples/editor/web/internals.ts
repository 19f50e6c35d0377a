// The side panel: the plugins, the tree of actors and the merged XML, all live.

import type { ShellState, UiManager } from "@tearoff/menus";
import type { AnyActorRef, InspectionEvent } from "xstate";
import type { EditorHost } from "../app.ts";

const actors = new Set<AnyActorRef>();

/** The manager's `inspect` option. */
export function noteActor(event: InspectionEvent): void {
  if (event.type === "@xstate.actor") actors.add(event.actorRef as AnyActorRef);
}

export function showInternals(ui: UiManager, host: EditorHost): void {
  const switches = ui.items("/menubar/Plugins").flatMap(({ action, text }) => {
    if (action?.group.name !== "switches") return [];
    const [box, state] = [make("input"), make("small")];
    box.type = "checkbox";
    box.onchange = () => action.activate();
    document.getElementById("plugins")!.append(make("label", box, text, state));
    return { action, box, state };
  });
  const xml = document.getElementById("xml")!;

  const draw = () => {
    for (const { action, box, state } of switches) {
      box.checked = action.active;
      state.textContent = host.plugins.find(({ id }) => id === action.name)?.state ?? "unloaded";
      state.className = state.textContent === "running" ? "busy" : "";
    }
    for (const actor of actors) if (actor.getSnapshot().status !== "active") actors.delete(actor);
    const shells = [...actors].filter(({ id }) => id.startsWith("/"));
    const roots = shells.filter((shell) => !shells.some((other) => childrenOf(other).includes(shell)));
    document.getElementById("actors")!.replaceChildren(
      roots.length ? treeOf(roots) : make("small", "Each bar and menu starts its actor when it is first used."),
    );
    const merged = ui.toXml();
    if (xml.textContent !== merged) xml.textContent = merged;
  };
  ui.on("update", draw);
  host.on("state", draw);
  draw();
}

function treeOf(shells: AnyActorRef[]): HTMLElement {
  const branches = shells.map((shell) => {
    const { activity, grab, attachment } = shell.getSnapshot().value as ShellState;
    const words = [
      namesIn(activity).slice(0, 3).at(-1),
      grab === "grabbed" && grab,
      attachment === "tornOff" && attachment,
    ];
    const state = make("small", words.filter(Boolean).join(" · "));
    state.className = activity === "inactive" ? "" : "busy";
    const children = childrenOf(shell);
    return make("li", make("div", shell.id.split("/").at(-1)!, state), children.length ? treeOf(children) : "");
  });
  return make("ul", ...branches);
}

function childrenOf(actor: AnyActorRef): AnyActorRef[] {
  return Object.values(actor.getSnapshot().children);
}

/** `{ active: { selected: "resting" } }` as its three names. */
function namesIn(state: string | object): string[] {
  return typeof state === "string"
    ? [state]
    : Object.entries(state).flatMap(([name, inner]) => [name, ...namesIn(inner)]);
}

function make<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, ...children: (Node | string)[]) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}
