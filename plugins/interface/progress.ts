import { TearoffError } from "../../mod.ts";
import { type Progress, viewsOf } from "../../runtime/views/mod.ts";
import type { Deadlines } from "../deadlines.ts";
import type { PluginSettings } from "../options.ts";
import { describeQuota } from "../quotas.ts";
import { quote } from "../stop.ts";
import type { Invitation } from "./invitation.ts";

/** What progress needs of the run that it belongs to. */
interface Run {
  readonly invitation: Invitation;
  readonly deadlines: Deadlines;
  /** Stops a plugin whose cancelled work goes on. */
  interrupt(): void;
  tellCancelled(work: number): void;
}

/** How long after a cancel a plugin shows no new progress, unless the user chooses one of its actions. */
const QUIET_MS = 10_000;
/** How long a plugin has to end work that the user cancelled. */
const GRACE_MS = 1000;

/** The progress notices of one run of a plugin. While there is any, the plugin may stay busy. */
export class PluginProgress {
  #settings: PluginSettings;
  #run: Run;
  #works = new Map<number, { progress: Progress; endings: (() => void)[] }>();
  #cancelledAt = -Infinity;

  constructor(settings: PluginSettings, run: Run) {
    this.#settings = settings;
    this.#run = run;
  }

  begin(work: number, title: string): void {
    const { ui, quotas, contents: { manifest } } = this.#settings;
    const { invitation, deadlines, interrupt, tellCancelled } = this.#run;
    const refuse = (reason: string) => new TearoffError(`Cannot show progress: ${reason}`);
    if (this.#works.has(work) || this.#works.size >= quotas.progressNotices) {
      throw refuse(`the plugin would exceed ${describeQuota(quotas, "progressNotices")}.`);
    }
    if (performance.now() - this.#cancelledAt < QUIET_MS && !invitation.isOpen) {
      throw refuse("the user has just cancelled the plugin's work.");
    }
    const show = (progress: Progress) =>
      new Promise<void>((takeAway) => {
        const endings = [takeAway, deadlines.patience.pause(), ...invitation.isOpen ? [invitation.clock.pause()] : []];
        this.#works.set(work, { progress, endings });
        progress.signal.addEventListener("abort", () => {
          if (!this.#works.has(work)) return;
          endings.push(deadlines.start(GRACE_MS, interrupt, { ignoresPause: true }));
          this.#cancelledAt = performance.now();
          invitation.end();
          tellCancelled(work);
        });
      });
    void viewsOf(ui).progress(this.#say(title), show, { plugin: manifest.name });
  }

  report(work: number, fraction?: number, text?: string): void {
    this.#works.get(work)?.progress.report(fraction, text && this.#say(text));
  }

  end(work: number): void {
    for (const end of this.#works.get(work)?.endings ?? []) end();
    this.#works.delete(work);
  }

  close(): void {
    for (const work of this.#works.keys()) this.end(work);
  }

  #say(text: string): string {
    const { contents, quotas } = this.#settings;
    return quote(contents.translate(text), quotas.labelLength);
  }
}
