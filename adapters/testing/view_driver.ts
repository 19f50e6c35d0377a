import { TearoffError, type UiManager, type Undo } from "../../mod.ts";
import { type OpenView, type Views, type ViewSnapshot, viewsOf } from "../../runtime/views/mod.ts";
import { DrivenView } from "./driven_view.ts";
import { describeView } from "./view_text.ts";

const POLL_MS = 5;

/**
 * Works a manager's views, forms and progress notices with no screen. It counts as an adapter that draws them until it
 * is disposed of. Actions run.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 * import { UiManager } from "@tearoff/menus";
 * import { ViewDriver } from "@tearoff/menus/testing";
 * import { viewsOf } from "@tearoff/menus/views";
 *
 * const ui = new UiManager();
 * using driver = new ViewDriver(ui);
 * const asked = viewsOf(ui).form("Indent", { width: { type: "number", default: 2 } });
 * (await driver.form()).answer({ width: 4 });
 * deepStrictEqual(await asked, { width: 4 });
 * ```
 */
export class ViewDriver implements Disposable {
  #ui: UiManager;
  #views: Views;
  #detach: Undo;
  #timeoutMs: number;

  /** A wait fails after `timeoutMs` of real time, whatever the manager's clock. */
  constructor(ui: UiManager, { timeoutMs = 10_000 }: { timeoutMs?: number } = {}) {
    if (!(timeoutMs >= 0)) throw new TearoffError('Cannot drive the views: "timeoutMs" must be a number from 0.');
    this.#ui = ui;
    this.#views = viewsOf(ui);
    this.#detach = this.#views.attach();
    this.#timeoutMs = timeoutMs;
  }

  /** Opens a view as a user does, by choosing its action. One that is open already is closed first. */
  async open(name: string): Promise<DrivenView> {
    const action = this.#ui.action(name);
    if (action?.kind !== "toggle") throw new TearoffError(`Cannot open "${name}": no view has that name.`);
    if (!action.enabled) throw new TearoffError(`Cannot open "${name}": its action is disabled.`);
    if (action.active) void action.activate();
    const before = this.#views.shown;
    // Its handler may not end before the test has answered a form.
    void action.activate();
    return await this.#find(`the view "${name}"`, (view) => view.snapshot.kind === "view" && !before.includes(view));
  }

  /** Waits for a view that something else opens. */
  view(title?: string): Promise<DrivenView> {
    return this.#findByTitle("view", title);
  }

  /** Waits for a form. */
  form(title?: string): Promise<DrivenView> {
    return this.#findByTitle("form", title);
  }

  /** Waits for a progress notice. */
  progress(title?: string): Promise<DrivenView> {
    return this.#findByTitle("progress", title);
  }

  /** Waits until `condition` gives something truthy without throwing, and resolves to that. A timeout names `what`. */
  until<Result>(
    condition: () => Result | PromiseLike<Result>,
    what: string = `${condition}`,
  ): Promise<NonNullable<Result>> {
    if (typeof condition !== "function") throw new TearoffError("Cannot wait: give the condition as a function.");
    return this.#wait(what, condition);
  }

  /** Cancels the open forms, unless another adapter draws them. */
  [Symbol.dispose](): void {
    this.#detach();
  }

  #findByTitle(kind: ViewSnapshot["kind"], title: string | undefined): Promise<DrivenView> {
    return this.#find(
      title === undefined ? `a ${kind}` : `the ${kind} "${title}"`,
      ({ snapshot }) => snapshot.kind === kind && snapshot.title === (title ?? snapshot.title),
    );
  }

  async #find(what: string, test: (view: OpenView) => boolean): Promise<DrivenView> {
    return new DrivenView(this.#ui, await this.#wait(what, () => this.#views.shown.find(test)));
  }

  async #wait<Result>(what: string, condition: () => Result | PromiseLike<Result>): Promise<NonNullable<Result>> {
    const deadline = performance.now() + this.#timeoutMs;
    let cause: unknown;
    do {
      try {
        const result = await condition();
        if (result) return result;
        cause = undefined;
      } catch (error) {
        cause = error;
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    } while (performance.now() < deadline);
    const shown = this.#views.shown.map(({ snapshot }) => describeView(snapshot)).join("\n") || "No view is open.";
    const error = new TearoffError(`Cannot wait more than ${this.#timeoutMs} ms for ${what}\n${shown}`);
    throw cause === undefined ? error : Object.assign(error, { cause });
  }
}
