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

export type { Condition, ContextValue } from "../mod.ts";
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

/** What a plugin has merged. */
export interface PluginMerge {
  /** Takes the items away again. */
  unmerge(): Promise<void>;
}

/**
 * All that a plugin can do. The default export of its `main` is called with this. Arguments and results are what JSON
 * can hold, and a call that the host refuses rejects with the cause. `Services` describes the application's services,
 * without the plugin's id, which the host adds as their first argument.
 */
export interface Host<Services = Record<string, Record<string, (...args: unknown[]) => unknown>>> {
  /** The services that the manifest asks for and the application grants. A call to any other rejects. */
  readonly services: RemoteServices<Services>;
  /**
   * Sets the handler of an action, and returns what takes it away. A plain action's handler gets the item's target,
   * a toggle's gets whether it is on, and a radio set's gets the new value.
   */
  on<Value = unknown>(action: string, handler: (value: Value) => unknown): () => void;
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
