import { type DialogOptions, type Dialogs, TearoffError, type Undo } from "../mod.ts";
import { type Fields, type Values, viewsOf } from "../runtime/views/mod.ts";
import type { Invitation } from "./interface/invitation.ts";
import type { PluginSettings } from "./options.ts";
import { Allowance, describeQuota, type Quotas, TooFastError } from "./quotas.ts";
import { quote } from "./stop.ts";

/** Fewer than the screen holds, so that one plugin cannot push every other notice off it. */
const MAX_NOTICES_SHOWN = 2;

/** What one run of a plugin says to the user: marked with its name, and rationed so that the user can always get away. */
export class PluginDialogs {
  #settings: PluginSettings;
  #invitation: Invitation;
  #dialogs: Dialogs;
  #quotas: Quotas;
  #options: DialogOptions;
  #withdrawal = new AbortController();
  #allowance: Allowance;
  #notices: Undo[] = [];
  #dismissals = 0;
  #isAsking = false;

  constructor(settings: PluginSettings, invitation: Invitation) {
    const { ui, contents, quotas } = settings;
    this.#settings = settings;
    this.#invitation = invitation;
    this.#dialogs = ui.dialogs;
    this.#quotas = quotas;
    this.#options = { plugin: contents.manifest.name, signal: this.#withdrawal.signal };
    this.#allowance = new Allowance(quotas.noticesPerMinute, 60_000);
  }

  /** The user has turned to the plugin, and so expects to hear from it. */
  refill(): void {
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

  async form(title: string, fields: Fields, values: Values | undefined): Promise<Values | undefined> {
    const { ui, contents: { translate } } = this.#settings;
    const views = viewsOf(ui);
    const refuse = (reason: string) => new TearoffError(`Cannot show the form: ${reason}`);
    // This comes first, since a plugin may start before the adapter is mounted.
    if (!this.#invitation.isOpen) throw refuse("the user has not just chosen one of the plugin's actions.");
    if (!views.isDrawn) throw refuse("the application has no adapter that draws forms.");
    const options = { ...this.#options, values: values ?? {}, limits: this.#quotas, translate };
    const answer = await this.#ask(() => views.form(quote(title, this.#quotas.labelLength), fields, options));
    if (!answer) this.#invitation.end();
    return answer;
  }

  /** Withdraws its question and its notices. */
  close(): void {
    this.#withdrawal.abort();
    for (const dismiss of this.#notices.splice(0)) dismiss();
  }

  async #ask<Answer>(open: () => Promise<Answer>): Promise<Answer> {
    if (this.#isAsking) throw new TearoffError("Cannot ask: a plugin asks one question at a time. Await the last one.");
    if (this.#dismissals >= this.#quotas.dismissals) throw this.#refuse("ask again", "dismissals");
    const wasInvited = this.#invitation.isOpen;
    const asking = open();
    this.#isAsking = true;
    const answer = await asking;
    this.#isAsking = false;
    this.#dismissals = answer === undefined || answer === false ? this.#dismissals + 1 : 0;
    if (wasInvited && answer !== undefined) this.#invitation.renew();
    return answer;
  }

  #cut(text: string): string {
    return quote(this.#settings.contents.translate(text), this.#quotas.labelLength);
  }

  #refuse(doing: string, quota: keyof Quotas, Refusal = TearoffError): TearoffError {
    return new Refusal(`Cannot ${doing}: the plugin would exceed ${describeQuota(this.#quotas, quota)}.`);
  }
}
