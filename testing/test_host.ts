import { DrivenView } from "../adapters/testing/driven_view.ts";
import { ViewDriver } from "../adapters/testing/mod.ts";
import { quietManager } from "../cli/menu_files.ts";
import { requiredNodesOf } from "../cli/required_nodes.ts";
import { addStubActions, addStubNodes } from "../cli/stubs.ts";
import { type Action, type ContextValue, type Item, TearoffError, type UiManager } from "../mod.ts";
import { storedFor } from "../plugins/entry.ts";
import { internalsOf } from "../plugins/internals.ts";
import { type HostOptions, inspectPlugin, type Plugin, PluginHost } from "../plugins/mod.ts";
import { showFrames } from "../plugins/stack.ts";
import { didYouMean, faultInFields, isDivider, splitMnemonic } from "../runtime/adapter.ts";
import { type Values, viewsOf } from "../runtime/views/mod.ts";

/** What `hostPlugin` can be told. `services` are written as an application's: each gets the plugin's id first. */
export interface TestHostOptions extends Pick<HostOptions, "services" | "store" | "language" | "quotas" | "deno"> {
  /** The real application's slots. Without them, the plugin may add anywhere. */
  readonly slots?: readonly string[];
  /** The values that its settings have before it starts. */
  readonly settings?: Partial<Values>;
  /** The application's context values. */
  readonly context?: Readonly<Record<string, ContextValue>>;
  /** How long a step may take. By default 10 seconds. */
  readonly timeoutMs?: number;
}

const FIELDS = {
  ...{ services: "object", store: "object", language: "string", quotas: "object", deno: "string" },
  ...{ slots: "array", settings: "object", context: "object", timeoutMs: "number" },
};

/**
 * Runs the plugin at a path or URL in the real sandbox, inside an application that is made up for it. That has the menus
 * which the plugin adds to, offers the events that it asks for, and grants its needs.
 */
export async function hostPlugin(location: string | URL, options: TestHostOptions = {}): Promise<TestHost> {
  const fault = faultInFields(options, FIELDS);
  if (fault) throw new TearoffError(`Cannot host "${location}": ${fault}`);
  const { settings, context = {}, timeoutMs, ...hostOptions } = options;
  const [files, nodes] = [await inspectPlugin(location), await requiredNodesOf(location)];
  const ui = quietManager();
  addStubNodes(ui, nodes);
  addStubActions(ui);
  ui.setContext(context);
  const slots = options.slots ?? ["/", ...nodes.map(({ path }) => path)];
  const host = new PluginHost(ui, { ...hostOptions, slots, events: files.events });
  const app = new TestHost(ui, host, timeoutMs);
  try {
    if (settings) {
      await host.load(files, { grantNeeds: true, lazy: true });
      await app.changeSettings(settings);
      await host.unload(files.id);
    }
    await host.load(files, { grantNeeds: true });
    await app.settled();
    return app;
  } catch (error) {
    await host.close();
    throw error;
  }
}

/**
 * One plugin under test. Each step resolves once the plugin has done all that follows from it, or is asking the user.
 * It rejects with whatever the plugin has thrown meanwhile.
 */
export class TestHost implements AsyncDisposable {
  /** The made-up application. */
  readonly ui: UiManager;
  /** Finds the plugin's forms and progress notices, and waits for what its timers do. */
  readonly views: ViewDriver;
  /** The text of every notice so far. */
  readonly notices: string[] = [];
  /** Every line that it has written to its `console`. */
  readonly logs: string[] = [];
  #host: PluginHost;
  #errors: unknown[] = [];

  /** @ignore */
  constructor(ui: UiManager, host: PluginHost, timeoutMs: number | undefined) {
    let lastNotice = 0;
    this.ui = ui;
    this.views = new ViewDriver(ui, { timeoutMs });
    this.#host = host;
    ui.on("update", () => {
      for (const { id, text } of ui.dialogs.notices) if (id > lastNotice) this.notices.push(text);
      lastNotice = Math.max(lastNotice, ...ui.dialogs.notices.map(({ id }) => id));
    });
    ui.on("error", ({ error }) => this.#errors.push(error));
    host.on("failure", ({ message, stack }) => this.#errors.push(showFrames(new TearoffError(message), stack)));
    host.on("log", ({ message, stack, handler }) => {
      if (handler === undefined) this.logs.push(message);
      else this.#errors.push(showFrames(new TearoffError(message), stack));
    });
  }

  /** Its state and its settings. */
  get plugin(): Plugin {
    return this.#host.plugins[0];
  }

  /** The plugin's items that a user sees, in all bars and popups. With texts, opens those submenus and gives what is in the last. */
  async items(...menus: string[]): Promise<readonly Item[]> {
    const items = await this.#itemsUnder(menus);
    this.ui.menus.cancel();
    return items;
  }

  /** Chooses an item by its text. Any texts before that name the plugin's own submenus on the way. */
  async choose(...texts: [string, ...string[]]): Promise<void> {
    try {
      const { action, target, kind, text } = this.#find(await this.#itemsUnder(texts.slice(0, -1)), texts.at(-1)!);
      if (kind === "menu") {
        throw new TearoffError(`Cannot choose "${text}": it is a submenu. Name one of its items next.`);
      }
      void action!.activate(target);
    } finally {
      this.ui.menus.cancel();
    }
    await this.settled();
  }

  /** Runs one of its actions by name, whether or not an item shows it. */
  async run(action: string, target?: unknown): Promise<void> {
    const found = this.#actionNamed(action);
    if (!found.enabled) throw new TearoffError(`Cannot run "${action}": it is disabled.`);
    void found.activate(target);
    await this.settled();
  }

  /** Opens one of its views, by its name or its label. After working the view, await `settled`. */
  async open(view: string): Promise<DrivenView> {
    const [{ settings }] = internalsOf(this.#host, "open a view").entries();
    const views = Object.keys(settings.contents.manifest.views).map((name) => this.#actionNamed(name));
    const found = views.find(({ name }) => name === view) ??
      views.find(({ label }) => splitMnemonic(label).text === view);
    const names = views.map(({ name }) => `"${name}"`).join(", ") || "none";
    if (!found) throw new TearoffError(`Cannot open "${view}": the plugin's views are ${names}.`);
    const opened = await this.views.open(found.id);
    await this.settled();
    return opened;
  }

  /** Answers its form with values, its `prompt` or `pick` with a text, or its `confirm` with a boolean. Undefined cancels. */
  async answer(answer: Values | string | boolean | undefined): Promise<void> {
    const { dialogs } = this.ui;
    const [question, form] = [dialogs.current, this.#form];
    const kind = question?.kind ?? "form";
    const type = kind === "form" ? "object" : kind === "confirm" ? "boolean" : "string";
    const refuse = (reason: string) => new TearoffError(`Cannot answer ${JSON.stringify(answer)}: ${reason}`);
    if (!question && !form) throw refuse("the plugin is asking nothing.");
    if (answer === undefined) question ? dialogs.cancel() : form!.close();
    // deno-lint-ignore valid-typeof
    else if (typeof answer !== type) throw refuse(`its ${kind} takes ${type === "object" ? "an" : "a"} ${type}.`);
    else if (!question) form!.answer(answer as Values);
    else if (kind === "confirm") dialogs.accept(answer ? 0 : 1);
    else if (kind === "pick") dialogs.accept(question.choices.indexOf(this.#find(question.choices, answer as string)));
    else {
      dialogs.type(answer as string);
      dialogs.accept();
    }
    await this.settled();
  }

  /** Sends an event, and resolves to the data as the plugin's listeners leave it. As anywhere, a dormant plugin hears only those of its `start`. */
  async send<Data>(event: string, data?: Data): Promise<Data> {
    let answer = data as Data;
    // The step has the deadline.
    void this.#host.ask(event, answer, { timeoutMs: 2 ** 30 }).then((changed) => answer = changed);
    await this.settled();
    return answer;
  }

  /** Changes some of its settings, as the user would. */
  async changeSettings(changes: Partial<Values>): Promise<void> {
    const { settings, id } = this.plugin;
    if (!settings) throw new TearoffError(`Cannot change the settings of "${id}": its manifest has none.`);
    await settings.set(changes);
    await this.settled();
  }

  /** Resolves once the plugin has answered every call and awaits nothing of the host, or is asking the user. */
  async settled(): Promise<void> {
    // What a step set going reaches the plugin only after a few microtasks.
    await new Promise((resolve) => setTimeout(resolve));
    const isIdle = async () => {
      const [entry] = internalsOf(this.#host, "wait").entries();
      return !entry || (await storedFor(entry), await entry.supervisor!.isIdle());
    };
    await this.views.until(
      () => !!(this.ui.dialogs.current ?? this.#form) || isIdle(),
      "the plugin to finish its work.",
    );
    this.ui.flush();
    const errors = this.#errors.splice(0);
    if (errors.length) throw errors[0];
  }

  /** Ends the sandbox. It rejects if the plugin has thrown something since the last step. */
  async close(): Promise<void> {
    const errors = this.#errors.splice(0);
    await this.#host.close();
    this.views[Symbol.dispose]();
    if (errors.length) throw errors[0];
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  get #form(): DrivenView | undefined {
    const form = viewsOf(this.ui).shown.find(({ snapshot }) => snapshot.kind === "form");
    return form && new DrivenView(this.ui, form);
  }

  #actionNamed(name: string): Action {
    const { id } = this.plugin;
    return this.ui.groups.find((group) => group.name === id)!.get(name);
  }

  /** It leaves the last menu open, since one that is filled as it opens has its items only until it closes. */
  async #itemsUnder(menus: readonly string[]): Promise<readonly Item[]> {
    const { ui } = this;
    const ownIn = (path: string): Item[] =>
      ui.items(path).flatMap((item) => item.action?.group.plugin ? item : item.kind === "menu" ? ownIn(item.path) : []);
    let items = ui.toplevels("menubar", "toolbar", "popup").flatMap(({ path }) => ownIn(path));
    for (const [depth, text] of menus.entries()) {
      const { path } = this.#find(items.filter(({ kind }) => kind === "menu"), text);
      if (depth) ui.shell(ui.menus.views.at(-1)!.path).activate(path);
      else ui.shell(path).popup();
      await this.settled();
      items = ui.items(path).filter((item) => !isDivider(item) && item.kind !== "empty");
    }
    return items;
  }

  #find<One extends { text: string; enabled: boolean }>(all: readonly One[], text: string): One {
    const found = all.find((one) => one.text === text);
    if (found?.enabled) return found;
    const texts = [...new Set(all.map((one) => one.text))];
    const mend = didYouMean(text, texts) || ` There ${texts.length ? `is only: ${texts.join(", ")}` : "is none"}.`;
    throw new TearoffError(`Cannot choose "${text}": ${found ? "it is disabled." : `no item has that text.${mend}`}`);
  }
}
