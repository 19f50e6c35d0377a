/**
 * The types that a plugin is written against. Nothing here exists at run time, so import it with `import type`.
 *
 * @example
 * ```ts
 * import type { Host } from "@tearoff/menus/guest";
 *
 * export default function activate(host: Host<{ document: { text(): string } }>) {
 *   host.on("Count", async () => {
 *     const text = await host.services.document.text();
 *     await host.notify(`${text.length} characters`);
 *   });
 * }
 * ```
 *
 * @module
 */

import type { ActionChanges, ActionSpecs, ContextValue } from "../mod.ts";
import type { Block, Fields, Progress, Values } from "../runtime/views/mod.ts";

export type { Block, Field, Fields, FieldValue, Progress, Row, Values } from "../runtime/views/mod.ts";
export type { Condition, ContextValue, LateEntry } from "../mod.ts";
export type {
  ActionChanges,
  ActionOptions,
  ActionSpec,
  ActionSpecs,
  ChoiceSpec,
  PlainSpec,
  RadioSetSpec,
  ToggleSpec,
} from "../mod.ts";
export type { StockName } from "../mod.ts";

/** Services as a plugin sees them: each method answers later. */
export type RemoteServices<Services> = {
  readonly [Name in keyof Services]: {
    readonly [Method in keyof Services[Name]]: Services[Name][Method] extends (...args: infer Args) => infer Result
      ? (...args: Args) => Promise<Awaited<Result>>
      : never;
  };
};

/** @internal What a listener may return where the application asks. */
type Answer<Data> = Data | void | PromiseLike<Data | void>;

/** What a plugin has merged. */
export interface PluginMerge {
  /** Takes the items away again. */
  unmerge(): Promise<void>;
}

/** A plugin's own data, which outlives its runs. Values are what JSON can hold, and `Uint8Array`. */
export interface PluginStorage {
  /** Resolves to undefined if the key has no value. */
  get<Value = unknown>(key: string): Promise<Value | undefined>;
  /** Once this resolves, the value outlives a crash of the host. */
  set(key: string, value: unknown): Promise<void>;
  /** Does nothing if the key has no value. */
  delete(key: string): Promise<void>;
}

/**
 * All that a plugin can do. The default export of its `main` is called with this. Arguments and results are what JSON
 * can hold, and a call that the host refuses rejects with the cause. `Services` describes the application's services,
 * without the plugin's id, which the host adds as their first argument. `Events` gives the data of each of its events.
 */
export interface Host<Services = Record<string, Record<string, (...args: unknown[]) => unknown>>, Events = unknown> {
  /** The services that the manifest asks for and the application grants. A call to any other rejects. */
  readonly services: RemoteServices<Services>;
  /**
   * Sets the handler of an action, and returns what takes it away. A plain action's handler gets the item's target,
   * a toggle's gets whether it is on, and a radio set's gets the new value; both get the target after that. A view's
   * gets whether it is open. That of an action with `"items": true` gets the target and `{ signal }`, which aborts if
   * the menu closes first, and returns the menu's entries.
   */
  on<Value = unknown>(action: string, handler: (value: Value, target?: unknown) => unknown): () => void;
  /** Sets the handler that fills a menu. */
  on<Target = unknown>(
    action: string,
    handler: (target: Target, options: { readonly signal: AbortSignal }) => unknown,
  ): () => void;
  /**
   * Hears an event of the manifest's `events`, or `settings-changed`, and returns what stops that. While a listener is
   * busy, only the latest of the same event waits for it. Where the application asks, it may return new data.
   */
  listen<Name extends keyof Events>(
    event: Name,
    listener: (data: Events[Name]) => void extends Events[Name] ? unknown : Answer<Events[Name]>,
  ): () => void;
  /** The same for `settings-changed`, and for any event where `Events` is not given. */
  listen<Data = unknown>(
    event: unknown extends Events ? string : "settings-changed",
    listener: (data: Data) => unknown,
  ): () => void;
  /** Replaces what one of the manifest's `views` shows. It does not open the view. */
  show(view: string, blocks: readonly Block[]): Promise<void>;
  /** Asks for values, just after the user has chosen one of the plugin's actions. Undefined if the user cancels. */
  form<Answer = Values>(
    title: string,
    fields: Fields,
    options?: { readonly values?: Partial<Values> },
  ): Promise<Answer | undefined>;
  /** The values of the manifest's `settings`, with the defaults filled in. */
  settings<Settings = Values>(): Promise<Settings>;
  /** Its own data. */
  readonly storage: PluginStorage;
  /** Runs `work` under a notice, and settles as it does. It may stay busy, but must end soon after the user cancels. */
  progress<Result>(title: string, work: (progress: Progress) => Result | PromiseLike<Result>): Promise<Result>;
  /** Adds all of the actions or none, and resolves to what removes them. A plugin cannot set `locked`. */
  addActions<Values>(specs: ActionSpecs<Values>): Promise<() => Promise<void>>;
  /** Changes the given fields of one of its actions. A new `active` or `value` calls the action's handler. */
  updateAction(name: string, changes: ActionChanges): Promise<void>;
  /** Removes one of its actions, with the choices if it is a radio set. */
  removeAction(name: string): Promise<void>;
  /** Merges all of the XML or none. It may name only the plugin's own actions, inside the application's slots. */
  merge(xml: string): Promise<PluginMerge>;
  /** The application's context values, as they are now. */
  context(): Promise<Readonly<Record<string, ContextValue>>>;
  /** Shows a line of text for a few seconds. Like each question, it is marked with the plugin's name. */
  notify(text: string): Promise<void>;
  /** Asks yes or no. Cancelling is no. A plugin asks one question at a time. No is selected at first where a yes is `destructive`. */
  confirm(title: string, options?: { readonly destructive?: boolean }): Promise<boolean>;
  /** Asks for a line of text, beginning with `text`. Resolves to undefined if the user cancels. */
  prompt(title: string, options?: { readonly text?: string }): Promise<string | undefined>;
  /** Offers a list. Resolves to the choice, or to undefined if the user cancels. */
  pick<Text extends string>(title: string, choices: readonly Text[]): Promise<Text | undefined>;
}
