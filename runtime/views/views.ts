import type { ActionGroup } from "../actions/group.ts";
import { clamp, plainText, TearoffError, type Undo, undo } from "../base/mod.ts";
import type { DialogOptions } from "../dialogs/dialogs.ts";
import type { UiManager } from "../manager.ts";
import { type Parts, partsOf } from "../parts.ts";
import { BlockView, type ViewOptions } from "./block_view.ts";
import type { FactsBlock, Fields, TextBlock, Values } from "./blocks.ts";
import { readBlocks } from "./content.ts";
import { readFields, readValues } from "./fields.ts";
import type { OpenView } from "./open_view.ts";
import { Reader, type ReadingOptions } from "./reader.ts";
import { OpenViews } from "./open_views.ts";
import { valuesOf } from "./typing.ts";

/** What a form can be told. */
export interface FormOptions extends DialogOptions, ReadingOptions {
  /** In place of the fields' defaults. */
  readonly values?: Partial<Values>;
  /** Shown above the fields. */
  readonly blocks?: readonly (TextBlock | FactsBlock)[];
  /** The text of the button that accepts it. By default `OK`. */
  readonly accept?: string;
  /** Gives Cancel the focus at first, so that a stray Enter accepts nothing. */
  readonly destructive?: boolean;
}

/** What work under a progress notice is given. */
export interface Progress {
  /** Says how far it is, from 0 to 1, or what it is doing, or both. */
  report(fraction?: number | string, text?: string): void;
  /** Aborts when the user cancels. */
  readonly signal: AbortSignal;
}

const NO_NAMES = { faultInAction: () => "a form names no action.", faultInMenu: () => "a form names no menu." };

const viewsByManager = new WeakMap<UiManager, Views>();

/**
 * A manager's views, forms and progress notices. Draw them with `./dom/views` or `./terminal/views`.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 * import { UiManager } from "@tearoff/menus";
 * import { viewsOf } from "@tearoff/menus/views";
 *
 * const views = viewsOf(new UiManager());
 * const about = views.add("About", { label: "_About", slot: "sidebar" });
 * about.show([{ type: "facts", rows: [["Version", "1.0"]] }]);
 * about.open();
 * strictEqual(views.shown[0].snapshot.title, "About");
 * ```
 */
export function viewsOf(ui: UiManager): Views {
  const parts = partsOf(ui, "use views");
  if (!viewsByManager.has(ui)) viewsByManager.set(ui, new Views(ui, parts));
  return viewsByManager.get(ui)!;
}

/** Views, forms and progress notices, as state that adapters draw on the manager's `update` event. */
export class Views {
  #ui: UiManager;
  #parts: Parts;
  #open: OpenViews;
  #group: ActionGroup | undefined;
  #adapters = new Set<object>();

  /** @ignore */
  constructor(ui: UiManager, parts: Parts) {
    this.#ui = ui;
    this.#parts = parts;
    this.#open = new OpenViews(parts);
  }

  /** Adds a view, closed and empty, and a toggle action of the same name that the palette lists. */
  add(name: string, options: ViewOptions = {}): BlockView {
    if (typeof name !== "string" || !name) throw new TearoffError("Cannot add a view: give it a name first.");
    if (options.slot !== undefined && typeof options.slot !== "string") {
      throw new TearoffError(`Cannot add the view "${name}": "slot" must be of type string.`);
    }
    const group = options.group ?? (this.#group ??= this.#ui.addActions("views", {}));
    return new BlockView(this.#parts, this.#open, name, { ...options, group });
  }

  /** Asks for the values of some fields. Resolves to undefined if the user cancels. Forms wait their turn. */
  form(title: string, fields: Fields, options: FormOptions = {}): Promise<Values | undefined> {
    const { plugin, signal, values = {}, limits, translate = this.#parts.translate } = options;
    const reader = new Reader("show the form", { limits, translate });
    const described = { title: reader.label("title", title), plugin: plugin && plainText(plugin) };
    const checked = readFields(reader, "fields", fields);
    const block = { type: "fields", fields: checked, values: readValues(reader, "values", checked, values) } as const;
    const above = readBlocks(reader, options.blocks ?? [], NO_NAMES);
    return new Promise((resolve) => {
      if (signal?.aborted) return resolve(undefined);
      const settle = (answer?: Values) => {
        signal?.removeEventListener("abort", cancel);
        this.#open.remove(view);
        resolve(answer);
      };
      const cancel = () => settle();
      const accept = () => {
        const faulty = checked.find((field) => view.actor.errorIn(field, true));
        if (!faulty) return settle(valuesOf(block, view.actor.context.fields));
        view.actor.send({ type: "refuse" });
        view.focus(faulty.key);
      };
      const buttons = [{ text: options.accept ?? "OK", variant: "primary", press: accept }, {
        text: "Cancel",
        press: cancel,
      }];
      const view = this.#open.create("form", { kind: "form", buttons }, { describe: () => described, close: cancel });
      signal?.addEventListener("abort", cancel);
      view.actor.send({ type: "show", blocks: [...above, block], seen: 0 });
      this.#parts.actors.close();
      this.#open.setOpen(view, true);
      view.focus(options.destructive ? "Cancel" : undefined);
    });
  }

  /** Runs `work` under a notice, and settles as it does. Cancelling takes the notice away at once, and aborts the signal. */
  async progress<Result>(
    title: string,
    work: (progress: Progress) => Result | PromiseLike<Result>,
    options: Pick<DialogOptions, "plugin"> = {},
  ): Promise<Result> {
    const described = {
      title: plainText(title),
      plugin: options.plugin && plainText(options.plugin),
      fraction: undefined as number | undefined,
    };
    const cancelling = new AbortController();
    const cancel = () => {
      this.#open.remove(view);
      cancelling.abort();
    };
    const buttons = [{ text: "Cancel", press: cancel }];
    const view = this.#open.create("progress", { kind: "progress", buttons }, {
      describe: () => described,
      close: cancel,
    });
    const report = (...said: unknown[]) => {
      const fraction = said.find(Number.isFinite) as number | undefined;
      const text = said.find((one) => typeof one === "string");
      if (fraction !== undefined) described.fraction = clamp(fraction, 0, 1);
      const blocks = text === undefined
        ? view.actor.context.blocks
        : [{ type: "text", text: plainText(text), style: "muted" } as const];
      view.actor.send({ type: "show", blocks, seen: 0 });
    };
    this.#open.setOpen(view, true);
    try {
      return await work({ report, signal: cancelling.signal });
    } finally {
      this.#open.remove(view);
    }
  }

  /** Counts the user's edits of all fields. See `BlockView.show`. */
  get edits(): number {
    return this.#open.edits;
  }

  /** For adapters: the open views, then the progress notices, then the form whose turn it is. */
  get shown(): readonly OpenView[] {
    return this.#open.shown;
  }

  /** For adapters: the one that gets the keys, while no menu and no dialog is in use. */
  get focused(): OpenView | undefined {
    return this.#open.focused;
  }

  /** For adapters: says that the focus has gone to the application. A form keeps it. */
  blur(): void {
    this.#open.blur();
  }

  /** For adapters: says that the views are drawn, until the result is called. */
  attach(): Undo {
    const adapter = {};
    this.#adapters.add(adapter);
    return undo(() => {
      this.#adapters.delete(adapter);
      if (!this.isDrawn) this.#open.dismiss();
    });
  }

  /** Whether an adapter draws the views. A plugin cannot show a form without one. */
  get isDrawn(): boolean {
    return this.#adapters.size > 0;
  }
}
