import type { Actor, AnyActorLogic } from "xstate";
import type { Action } from "../actions/action.ts";
import { textOf } from "../items/describe.ts";
import type { Parts } from "../parts.ts";
import { viewChart, type ViewContext, type ViewEvent } from "./chart.ts";
import type { CheckedBlock, CheckedFields, CheckedList } from "./content.ts";
import type { CheckedField } from "./fields.ts";
import type { ShownBlock, ShownButton } from "./snapshot.ts";
import { errorIn } from "./typing.ts";

/** A button of the runtime's own. */
export interface OwnButton {
  readonly text: string;
  readonly variant?: string;
  press(): void;
}

/** What can have the focus in a view. */
export type Control =
  & { readonly key: string }
  & (
    | { readonly type: "list"; readonly list: CheckedList }
    | { readonly type: "field"; readonly field: CheckedField; readonly block: CheckedFields }
    | { readonly type: "button"; readonly shown: ShownButton; press(): void }
  );

export interface ViewDefinition {
  readonly kind: "view" | "form" | "progress";
  actionNamed?(name: string): Action | undefined;
  /** They stand after the blocks. */
  readonly buttons?: readonly OwnButton[];
  /** Offered while it is stopped. */
  restart?(): void;
}

/** One running view, and what its state means: its controls, and its blocks as they are drawn. */
export class ViewActor {
  readonly definition: ViewDefinition;
  #actor: Actor<AnyActorLogic>;
  #parts: Pick<Parts, "translate">;

  constructor(parts: Pick<Parts, "actors" | "scheduler" | "translate">, id: string, definition: ViewDefinition) {
    this.definition = definition;
    this.#parts = parts;
    this.#actor = parts.actors.start(viewChart, id);
    this.#actor.subscribe(() => parts.scheduler.redraw());
  }

  get context(): ViewContext {
    return this.#actor.getSnapshot().context;
  }

  get isOpen(): boolean {
    return this.#actor.getSnapshot().value.visibility !== "closed";
  }

  get hasFocus(): boolean {
    return this.#actor.getSnapshot().value.visibility.opened === "focused";
  }

  /** Those that can have the focus, in the order of Tab. */
  get controls(): Control[] {
    const all = [
      ...this.#restartButtons,
      ...this.context.blocks.flatMap((block) => this.#controlsIn(block)),
      ...this.#ownButtons,
    ];
    return all.filter((control) => control.type !== "button" || control.shown.enabled);
  }

  get control(): Control | undefined {
    const { controls, context } = this;
    return controls.find(({ key }) => key === context.control) ?? controls[0];
  }

  get shownBlocks(): ShownBlock[] {
    const { blocks, reason } = this.context;
    return [
      ...reason === undefined ? [] : [{ type: "text", text: reason, style: "error" } as const],
      ...buttonsBlock(this.#restartButtons),
      ...blocks.flatMap((block) => this.#show(block)),
      ...buttonsBlock(this.#ownButtons),
    ];
  }

  send(event: ViewEvent): void {
    if (this.#actor.getSnapshot().status === "active") this.#actor.send(event);
  }

  stop(): void {
    this.send({ type: "close" });
    this.#actor.stop();
  }

  errorIn(field: CheckedField, isDue: boolean = this.context.isDue): string | undefined {
    const { input, editedAt } = this.context.fields.get(field.key)!;
    // A view is never accepted, so it speaks as soon as the user has emptied a field.
    return errorIn(field, input, isDue || (this.definition.kind === "view" && editedAt > 0), this.#parts.translate);
  }

  #show(block: CheckedBlock): ShownBlock | ShownBlock[] {
    const { lists, fields } = this.context;
    if (block.type === "buttons") return buttonsBlock(this.#controlsIn(block));
    if (block.type === "list") {
      const { key, isTree, filter } = block;
      const { rows, selected, top, query } = lists.get(key)!;
      const empty = block.rows.length
        ? this.#parts.translate("No matches")
        : block.empty ?? this.#parts.translate("Empty");
      return { type: "list", key, rows, selected, top, query: filter ? query : undefined, empty, isTree };
    }
    if (block.type !== "fields") return block;
    const shown = block.fields.map((field) => ({
      ...field,
      mnemonic: this.definition.kind === "form" ? field.mnemonic : -1,
      input: fields.get(field.key)!.input,
      error: this.errorIn(field),
    }));
    return { type: "fields", fields: shown };
  }

  #controlsIn(block: CheckedBlock): Control[] {
    if (block.type === "list") return [{ type: "list", key: block.key, list: block }];
    if (block.type === "fields") return block.fields.map((field) => ({ type: "field", key: field.key, field, block }));
    return (block.type === "buttons" ? block.buttons : []).flatMap(({ key, action: name }) => {
      const action = this.definition.actionNamed?.(name);
      if (!action?.visible) return [];
      const { icon, stock, variant } = action.options;
      const shown = {
        key,
        text: textOf(action, this.#parts.translate),
        enabled: action.enabled,
        active: action.kind === "toggle" || action.kind === "radio" ? action.active : undefined,
        icon: icon ?? stock,
        variant,
      };
      return { type: "button", key, shown, press: () => void action.activate() };
    });
  }

  get #restartButtons(): Control[] {
    const { restart } = this.definition;
    if (!restart || this.context.reason === undefined || this.context.isFinal) return [];
    const press = () => {
      this.send({ type: "restart" });
      restart();
    };
    return [this.#toControl({ text: "Restart", press })];
  }

  get #ownButtons(): Control[] {
    return (this.definition.buttons ?? []).map((button) => this.#toControl(button));
  }

  #toControl({ text, variant, press }: OwnButton): Control {
    const shown = { key: text, text: this.#parts.translate(text), enabled: true, variant };
    return { type: "button", key: text, shown, press };
  }
}

function buttonsBlock(controls: readonly Control[]): ShownBlock[] {
  const buttons = controls.flatMap((control) => control.type === "button" ? control.shown : []);
  return buttons.length ? [{ type: "buttons", buttons }] : [];
}
