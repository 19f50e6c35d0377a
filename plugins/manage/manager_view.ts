import { TearoffError } from "../../mod.ts";
import { faultInFields, servicesOf, undo } from "../../runtime/adapter.ts";
import { type Block, viewsOf } from "../../runtime/views/mod.ts";
import type { PluginHost } from "../host.ts";
import { internalsOf } from "../internals.ts";
import {
  type InstallOptions,
  type ManagedPlugin,
  Manager,
  type ManagerOptions,
  type PluginManager,
} from "./manager.ts";

const STATES: Readonly<Record<ManagedPlugin["state"], string>> = {
  dormant: "idle",
  starting: "starting",
  running: "running",
  failed: "failed",
  unloaded: "off",
  off: "off",
  removed: "removed",
};

/**
 * Adds the view "Manage Plugins", whose action is `ManagePlugins`, and loads the plugins that the user has installed. From
 * then on, `host.load` leaves a plugin that the user has switched off or removed `unloaded`. All is kept in the host's store.
 */
export function addPluginManager<Services, Events>(
  host: PluginHost<Services, Events>,
  options: ManagerOptions = {},
): PluginManager {
  const internals = internalsOf(host, "add the plugin manager");
  const fault = faultInFields(options, { words: "object", ask: "function" }) ??
    faultInFields(options.words ?? {}, { services: "object", events: "object" }) ??
    (internals.manager && "this host has one already.");
  if (fault) throw new TearoffError(`Cannot add the plugin manager: ${fault}`);
  const { ui } = internals;
  const { translate } = servicesOf(ui);
  const views = viewsOf(ui);
  let shownId: unknown;

  /** What goes wrong is told, since the user tried it. */
  const onSelected = (work: (plugin: ManagedPlugin) => Promise<unknown>) => async () => {
    const plugin = manager.list().find(({ id }) => id === view.selected);
    try {
      if (plugin) await work(plugin);
    } catch (error) {
      if (!(error instanceof TearoffError)) throw error;
      ui.dialogs.notify(error.message);
    }
  };
  const group = ui.addActions("plugin-manager", {
    SwitchPlugin: { label: "Switch Off", run: onSelected((plugin) => manager.setEnabled(plugin.id, !isOn(plugin))) },
    RestartPlugin: { label: "Restart", run: onSelected(({ id }) => manager.restart(id)) },
    UpdatePlugin: { label: "Update", run: onSelected(update) },
    RemovePlugin: { label: "Remove…", run: onSelected(remove) },
  });
  const view = views.add("ManagePlugins", { label: "Manage _Plugins", slot: "sidebar", group, changed: draw });
  // A restart takes a plugin away and brings it back in one turn. Drawn in between, its row would lose the selection.
  const manager = new Manager(host, internals, options, () => queueMicrotask(draw));
  internals.manager = manager;

  async function update({ location }: ManagedPlugin): Promise<void> {
    const plugin = await manager.install(location!, { askAgain: true });
    if (plugin) ui.dialogs.notify(translate("The plugin is up to date."));
  }

  async function remove({ id, name }: ManagedPlugin): Promise<void> {
    const fields = { data: { type: "boolean", label: "_Delete its settings and data too" } } as const;
    const blocks = [{ type: "facts", rows: [["Name", `“${name}”`]] }] as const;
    const answer = await views.form("Remove this plugin?", fields, { blocks, accept: "Remove" });
    if (answer) await manager.remove(id, { data: !!answer.data });
  }

  function draw(): void {
    if (!view.isOpen) return;
    const plugins = manager.list();
    const rows = plugins.map(({ id, name, version, state }) => (
      { key: id, text: name, detail: `${translate(STATES[state])} · ${version}`, target: id }
    ));
    const list = { type: "list", rows, empty: translate("No plugins") } as const;
    const show = () => {
      shownId = view.selected;
      const plugin = plugins.find(({ id }) => id === shownId);
      view.show([list, ...plugin ? detailsOf(plugin) : []]);
    };
    show();
    // The selection moves when its row goes.
    if (shownId !== view.selected) show();
  }

  function detailsOf(plugin: ManagedPlugin): Block[] {
    const { state, granted, lastFailure, location, integrity } = plugin;
    const label = state === "removed" ? "Restore" : isOn(plugin) ? "Switch Off" : "Switch On";
    group.get("SwitchPlugin").update({ label });
    group.get("RestartPlugin").update({ enabled: isOn(plugin) });
    group.get("UpdatePlugin").update({ visible: !!location && !integrity });
    const sections = {
      "Allowed to": granted.map((words) => `• ${words}`).join("\n") ||
        translate("Nothing beyond its own items and data"),
      "Last failure": lastFailure,
      "Installed from": location && [location, integrity ?? ""].join("\n").trim(),
    };
    return [
      { type: "buttons", actions: ["SwitchPlugin", "RestartPlugin", "UpdatePlugin", "RemovePlugin"] },
      ...Object.entries(sections).flatMap(([heading, text]): Block[] =>
        text ? [{ type: "text", text: translate(heading), style: "heading" }, { type: "text", text }] : []
      ),
    ];
  }

  const takeBack = [
    view,
    group,
    host.on("state", ({ plugin }) => manager.noteState(plugin)),
    ui.on("update", () => view.selected !== shownId && draw()),
    () => internals.manager = undefined,
  ];
  return Object.assign(undo(() => takeBack.forEach((step) => step())), {
    loaded: manager.loaded,
    list: () => manager.list(),
    install: async (location: string | URL, options: InstallOptions = {}) => {
      const fault = faultInFields(options, { integrity: "string", askAgain: "boolean" });
      if (fault) throw new TearoffError(`Cannot install "${location}": ${fault}`);
      return await manager.install(location, options);
    },
    setEnabled: (id: string, isEnabled: boolean) => manager.setEnabled(id, isEnabled),
    restart: (id: string) => manager.restart(id),
    remove: (id: string, options = {}) => manager.remove(id, options),
  });
}

function isOn({ state }: ManagedPlugin): boolean {
  return state !== "off" && state !== "removed";
}
