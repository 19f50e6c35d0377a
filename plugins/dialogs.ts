import { type DialogOptions, type Dialogs, TearoffError, type Undo } from "../mod.ts";
import type { PluginSettings } from "./options.ts";
import { Allowance, describeQuota, type Quotas, TooFastError } from "./quotas.ts";
import { quote } from "./stop.ts";

/** Fewer than the screen holds, so that one plugin cannot push every other notice off it. */
const MAX_NOTICES_SHOWN = 2;

/** What one run of a plugin says to the user: marked with its name, and rationed so that the user can always get away. */
export class PluginDialogs {
  #dialogs: Dialogs;
  #quotas: Quotas;
  #options: DialogOptions;
  #withdrawal = new AbortController();
  #allowance: Allowance;
  #notices: Undo[] = [];
  #dismissals = 0;
  #isAsking = false;

  constructor({ ui, contents, quotas }: PluginSettings) {
    this.#dialogs = ui.dialogs;
    this.#quotas = quotas;
    this.#options = { plugin: contents.manifest.name, signal: this.#withdrawal.signal };
    this.#allowance = new Allowance(quotas.noticesPerMinute, 60_000);
  }

  /** The user has chosen one of the plugin's actions, and so expects to hear from it. */
  invite(): void {
    this.#allowance.refill();
    this.#dismissals = 0;
  }

  notify(text: string): void {
    if (!this.#allowance.take()) throw this.#refuse("notify", "noticesPerMinute", TooFastError);
    if (this.#notices.length === MAX_NOTICES_SHOWN) this.#notices.shift()!();
    this.#notices.push(this.#dialogs.notify(this.#cut(text), this.#options));
  }

  confirm(title: string, destructive: boolean): Promise<boolean> {
    return this.#ask(() => this.#dialogs.confirm(this.#cut(title), { ...this.#options, destructive }));
  }

  prompt(title: string, text: string): Promise<string | undefined> {
    // Cutting this would change the answer.
    if (text.length > this.#quotas.labelLength) throw this.#refuse("begin with so long a text", "labelLength");
    return this.#ask(() => this.#dialogs.prompt(this.#cut(title), { ...this.#options, text }));
  }

  /** Resolves to an index, since a long choice is cut for the screen. */
  async pick(title: string, choices: readonly string[]): Promise<number | undefined> {
    if (choices.length > this.#quotas.nodes) throw this.#refuse("offer so many choices", "nodes");
    const shown = choices.map((choice) => this.#cut(choice));
    const chosen = await this.#ask(() => this.#dialogs.pick(this.#cut(title), shown, this.#options));
    return chosen === undefined ? undefined : shown.indexOf(chosen);
  }

  /** Withdraws its question and its notices. */
  close(): void {
    this.#withdrawal.abort();
    for (const dismiss of this.#notices.splice(0)) dismiss();
  }

  async #ask<Answer>(open: () => Promise<Answer>): Promise<Answer> {
    if (this.#isAsking) throw new TearoffError("Cannot ask: a plugin asks one question at a time. Await the last one.");
    if (this.#dismissals >= this.#quotas.dismissals) throw this.#refuse("ask again", "dismissals");
    this.#isAsking = true;
    const answer = await open();
    this.#isAsking = false;
    this.#dismissals = answer === undefined || answer === false ? this.#dismissals + 1 : 0;
    return answer;
  }

  #cut(text: string): string {
    return quote(text, this.#quotas.labelLength);
  }

  #refuse(doing: string, quota: keyof Quotas, Refusal = TearoffError): TearoffError {
    return new Refusal(`Cannot ${doing}: the plugin would exceed ${describeQuota(this.#quotas, quota)}.`);
  }
}
