// An application with a well-behaved plugin, on which misbehaving ones are played. It runs under Deno and in a page.

import { UiManager } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";
import { viewsOf } from "@tearoff/menus/views";

export const SLOT = "/bar/Tools/Plugins";
export const inSlot = (xml) =>
  `<menubar name="bar"><menu action="Tools"><placeholder name="Plugins">${xml}</placeholder></menu></menubar>`;

/** The files of a plugin whose one item, Go, runs `body`, unless `main` is given. */
export function filesOf(id, { body = "", main, manifest, files, xml = inSlot('<menuitem action="Go"/>') } = {}) {
  const base = { id, name: `The ${id}`, version: "1.0.0", api: 1, main: "main.js", ui: "menus.xml" };
  return {
    "plugin.json": JSON.stringify({ ...base, actions: { Go: {} }, services: ["probe"], ...manifest }, null, 2),
    "main.js": main ?? `export default (host) => host.on("Go", async () => { ${body} });`,
    "menus.xml": xml,
    ...files,
  };
}

/** Resolves once `holds` does. */
export async function until(holds, what = holds) {
  for (let tries = 0; !await holds(); tries++) {
    if (tries > 6000) throw new Error(`Gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export class TestApp {
  ui = new UiManager({ platform: "other" });
  views = viewsOf(this.ui);
  detach = this.views.attach();
  seen = { errors: [], failures: [], logs: [], states: [], told: [], saves: [] };
  /** Resolves the calls to `probe.wait` that are pending. */
  waiting = [];

  constructor(options = {}) {
    const { ui, seen } = this;
    ui.addActions("app", { Tools: {}, Save: { shortcut: "Ctrl+S", run: () => seen.saves.push(true) } });
    ui.merge(`
      <menubar name="bar"><menu action="Tools"><menuitem action="Save"/><separator/><placeholder name="Plugins"/></menu></menubar>
      <toolbar><placeholder name="Plugins"/></toolbar>
      <popup><placeholder name="Plugins"/></popup>`);
    ui.on("error", ({ error }) => seen.errors.push(error.message));
    ui.on("warning", () => {});
    this.services = {
      probe: {
        tell: (plugin, ...values) => void seen.told.push([plugin, ...values]),
        echo: (_, value) => value,
        wait: () => new Promise((resolve) => this.waiting.push(resolve)),
        big: () => "x".repeat(2 ** 22),
        map: () => new Map(),
        fail: () => Promise.reject(new Error("out of paper")),
      },
      vault: { open: () => void seen.told.push(["vault"]) },
    };
    const slots = [SLOT, "/toolbar/Plugins", "/popup/Plugins"];
    // On a loaded machine a start or an answer can take long. Cases about these two set their own.
    const quotas = { startMs: 60_000, unresponsiveMs: 60_000, ...options.quotas };
    this.host = new PluginHost(ui, { slots, services: this.services, ...options, quotas });
    this.host.on("failure", (failure) => seen.failures.push(failure));
    this.host.on("log", (log) => seen.logs.push(log));
    this.host.on("state", ({ plugin, state }) => seen.states.push(`${plugin} ${state}`));
  }

  run(action) {
    return this.ui.action(action).activate();
  }

  texts(path = "/bar/Tools") {
    return this.ui.items(path).map(({ kind, text }) => kind === "separator" ? "-" : text);
  }

  /** All that a plugin must leave as it found it. */
  snapshot() {
    const { ui } = this;
    return {
      xml: ui.toXml(),
      shown: ["/bar/Tools", "/toolbar", "/popup"].flatMap((path) => ui.items(path))
        .map(({ kind, action, text, enabled, active, shortcut }) =>
          [kind, action?.id, text, enabled, active, shortcut].join()
        ),
      actions: ui.groups.flatMap(({ actions }) => [...actions.values()].map(({ id }) => id).sort()),
      dialog: ui.dialogs.current?.title ?? null,
      notices: ui.dialogs.notices.length,
      views: this.views.shown.length,
      objects: [Object.prototype, Function.prototype, Array.prototype, this.services, this.services.probe]
        .map((object) => `${Object.getOwnPropertyNames(object)} ${Object.getPrototypeOf(object) === Object.prototype}`),
    };
  }

  /** Loads the plugin "bad", chooses its item, unloads it, and says what happened and how the rest have fared. */
  async play(location, { isStopped, dismisses, ...options }) {
    const { ui, host, seen } = this;
    const before = this.snapshot();
    for (const list of Object.values(seen)) list.length = 0;
    const plugin = await host.load(location, options);
    const dialogs = [];
    const stopWatching = ui.on("update", () => {
      if (!ui.dialogs.current || dialogs.at(-1)?.id === ui.dialogs.current.id) return;
      dialogs.push(JSON.parse(JSON.stringify(ui.dialogs.current)));
      if (dismisses) queueMicrotask(() => ui.dialogs.cancel());
    });
    const succeeded = await this.run("bad::Go");
    if (isStopped) await until(() => seen.failures.length);
    stopWatching();
    const during = { state: plugin.state, notices: ui.dialogs.notices, items: ui.items("/bar/Tools"), dialogs };
    const report = structuredClone({
      ...seen,
      ...during,
      items: during.items.map(({ text, tooltip, shortcut }) => ({ text, tooltip, shortcut })),
      views: JSON.parse(JSON.stringify(this.views.shown.map(({ snapshot }) => snapshot))),
      succeeded,
    });
    await plugin.unload();
    ui.menus.key({ key: "s", ctrl: true });
    const neighbourWorks = await this.run("good::Go") && !seen.failures.some(({ plugin }) => plugin === "good");
    return { ...report, before, after: this.snapshot(), neighbourWorks, hostAnswers: seen.saves.length === 1 };
  }
}
