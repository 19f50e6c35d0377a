import { plainText, Sequence, TearoffError, type Undo, undo } from "../base/mod.ts";
import type { Item } from "../items/item.ts";
import type { ShellActors } from "../shell/actors.ts";
import { type Choice, filterOptions, type Option, type PaletteNeeds, paletteOptions } from "./choices.ts";

/** A snapshot of the open dialog. One widget draws all four kinds: a title, a line of input, and a list. */
export interface Dialog {
  /** The same for as long as it stays open. */
  readonly id: number;
  /** A `confirm` has no input, and a `prompt` has no list. */
  readonly kind: "palette" | "pick" | "prompt" | "confirm";
  /** The question. */
  readonly title: string;
  /** The name of the plugin that asks, which must be drawn. */
  readonly plugin?: string;
  /** What is in the input. */
  readonly text: string;
  /** The choices that match it. */
  readonly choices: readonly Choice[];
  /** The index of the selected choice, or -1. */
  readonly selected: number;
}

/** A notification on screen. */
export interface Notice {
  /** No other notice has it. */
  readonly id: number;
  /** What it says. */
  readonly text: string;
  /** The name of the plugin that says it, which must be drawn. */
  readonly plugin?: string;
}

/** What every question and notification can be told. */
export interface DialogOptions {
  /** Marks it as coming from this plugin. */
  readonly plugin?: string;
  /** Withdraws a question, as if it had been cancelled. */
  readonly signal?: AbortSignal;
}

/** `key` is that of the option to select at first. */
type Asking = Pick<Dialog, "kind" | "title"> & { options?: readonly Option[]; text?: string; key?: string };

interface Question {
  dialog: Dialog & { readonly choices: readonly Option[] };
  options: readonly Option[];
  readonly settle: (answer: unknown) => void;
}

interface Needs extends PaletteNeeds {
  readonly actors: ShellActors;
}

const NOTICE_MS = 6000;
const MAX_NOTICES = 4;

/** The command palette, questions and notifications, as state that adapters draw. Questions wait their turn. */
export class Dialogs {
  #parts: Needs;
  #questions = new Sequence<Question>();
  #notices: readonly Notice[] = [];
  #count = 0;
  /** The version of the menus that the palette's options were made from. */
  #paletteVersion = -1;

  /** @ignore */
  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** The open dialog. It is the same object until something in it changes. */
  get current(): Dialog | undefined {
    const question = this.#questions.at(0);
    this.#parts.scheduler.refresh();
    if (question?.dialog.kind === "palette" && this.#paletteVersion !== this.#parts.shown.version) {
      question.options = this.#paletteOptions();
      const key = question.dialog.choices[question.dialog.selected]?.key;
      this.#filter(question, question.dialog.text, key);
    }
    return question?.dialog;
  }

  /** The notifications on screen, oldest first. */
  get notices(): readonly Notice[] {
    return this.#notices;
  }

  /** Opens the command palette, over every action that a menu or toolbar shows. */
  palette(): void {
    if (this.#questions.find(({ dialog }) => dialog.kind === "palette")) return;
    const { translate, actors } = this.#parts;
    const run = (item: unknown) => item && actors.run(item as Item);
    this.#open({ kind: "palette", title: translate("Commands"), options: this.#paletteOptions() }, {}, run);
  }

  /** Offers a list. Resolves to the choice, or to undefined if the user cancels. */
  pick<Text extends string>(
    title: string,
    choices: readonly Text[],
    options: DialogOptions = {},
  ): Promise<Text | undefined> {
    if (!Array.isArray(choices)) throw new TearoffError("Cannot offer a list: give a title, then an array of strings.");
    const all = choices.map((choice, index) => optionFor(choice, choice, index));
    return new Promise((resolve) => this.#open({ kind: "pick", title, options: all }, options, resolve as never));
  }

  /** Asks for a line of text, beginning with `text`. Resolves to undefined if the user cancels. */
  prompt(title: string, options: DialogOptions & { readonly text?: string } = {}): Promise<string | undefined> {
    return new Promise((resolve) =>
      this.#open({ kind: "prompt", title, text: options.text }, options, resolve as never)
    );
  }

  /** Asks yes or no. Cancelling is no. Yes is selected at first, or No where a yes is `destructive`. */
  confirm(title: string, options: DialogOptions & { readonly destructive?: boolean } = {}): Promise<boolean> {
    const all = ["Yes", "No"].map((text, index) => optionFor(this.#parts.translate(text), index === 0, index));
    const asking = { kind: "confirm", title, options: all, key: all[options.destructive ? 1 : 0].key } as const;
    return new Promise((resolve) => this.#open(asking, options, (yes) => resolve(!!yes)));
  }

  /** Shows a line of text for a few seconds, or until the result is called. */
  notify(text: string, { plugin }: Pick<DialogOptions, "plugin"> = {}): Undo {
    const { clock } = this.#parts;
    const notice = { id: ++this.#count, text: plainText(text), plugin: plugin && plainText(plugin) };
    const dismiss = undo(() => {
      clock.clearTimeout(timer);
      this.#show(this.#notices.filter((other) => other !== notice));
    });
    const timer = clock.setTimeout(dismiss, NOTICE_MS);
    // A notice is no reason for a program to keep running.
    (timer as { unref?(): void } | undefined)?.unref?.();
    this.#show([...this.#notices, notice].slice(-MAX_NOTICES));
    return dismiss;
  }

  /** For adapters: says what is now in the input. */
  type(text: string): void {
    if (this.current) this.#filter(this.#questions.at(0)!, plainText(text));
    this.#parts.scheduler.redraw();
  }

  /** For adapters: selects a choice. */
  select(index: number): void {
    const dialog = this.current && this.#questions.at(0)!.dialog;
    if (!dialog?.choices[index]?.enabled || index === dialog.selected) return;
    this.#questions.at(0)!.dialog = { ...dialog, selected: index };
    this.#parts.scheduler.redraw();
  }

  /** For adapters: answers with the input, or with the choice at `index`, by default the selected one. */
  accept(index?: number): void {
    const dialog = this.current && this.#questions.at(0)!.dialog;
    const choice = dialog?.choices[index ?? dialog.selected];
    if (dialog?.kind === "prompt") this.#close(this.#questions.at(0)!, dialog.text);
    else if (choice?.enabled) this.#close(this.#questions.at(0)!, choice.answer);
    this.#parts.scheduler.flush();
  }

  /** Closes the open dialog without an answer. */
  cancel(): void {
    if (this.#questions.length) this.#close(this.#questions.at(0)!, undefined);
    this.#parts.scheduler.flush();
  }

  #open(asking: Asking, { plugin, signal }: DialogOptions, answer: Question["settle"]): void {
    const { kind, title, options = [], text, key } = asking;
    if (signal?.aborted) return answer(undefined);
    const withdraw = () => this.#close(question, undefined);
    const question: Question = {
      dialog: { id: ++this.#count, kind, title: plainText(title), plugin: plugin && plainText(plugin), ...BLANK },
      options,
      settle: (value) => (signal?.removeEventListener("abort", withdraw), answer(value)),
    };
    signal?.addEventListener("abort", withdraw);
    this.#parts.scheduler.refresh();
    this.#filter(question, plainText(text ?? ""), key);
    this.#questions.insert(Infinity, question);
    this.#parts.actors.close();
    this.#parts.scheduler.redraw();
  }

  #close(question: Question, answer: unknown): void {
    this.#questions.delete(question);
    this.#parts.scheduler.redraw();
    question.settle(answer);
  }

  #filter(question: Question, text: string, selectedKey?: string): void {
    const choices = filterOptions(question.options, text);
    const kept = choices.findIndex(({ key, enabled }) => key === selectedKey && enabled);
    question.dialog = { ...question.dialog, text, choices, selected: kept >= 0 ? kept : choices[0]?.enabled ? 0 : -1 };
  }

  #paletteOptions(): Option[] {
    this.#parts.scheduler.refresh();
    this.#paletteVersion = this.#parts.shown.version;
    return paletteOptions(this.#parts);
  }

  #show(notices: readonly Notice[]): void {
    this.#notices = notices;
    this.#parts.scheduler.redraw();
  }
}

const BLANK = { text: "", choices: [], selected: -1 };

function optionFor(text: string, answer: unknown, index: number): Option {
  return { key: `${index}`, text: plainText(text), answer, enabled: true, matches: [] };
}
