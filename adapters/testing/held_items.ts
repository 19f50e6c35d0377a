import type { UiManager } from "../../mod.ts";

/** Keeps back what `items` handlers give by a promise, so that a menu is loading for just as long as a test says. */
export interface HeldItems {
  /** Calls `passTime`, and then gives the menus the answers that they asked for before it, once those have come. */
  release(passTime: () => void): void | Promise<void>;
  /** Lets answers through as they come again. */
  stop(): void;
}

type Handler = ((target: unknown, options: { signal: AbortSignal }) => unknown) & { unheld?: Handler };

/** For a driver's `wait`. Until it is stopped, a handler's failure shows in its menu and not on the console. */
export function holdItems(ui: UiManager): HeldItems {
  // A page runs this function as text, so it uses nothing from this module.
  const patienceMs = 10_000;
  const held: { id: string; answer: Promise<unknown>; signal: AbortSignal; pass(): Promise<unknown> }[] = [];
  const fillers = ui.groups.flatMap((group) => [...group.actions.values()]).filter(({ hasItems }) => hasItems);
  const undos = fillers.map((action) => {
    const before = (action.options as { items: Handler }).items;
    const unheld = before.unheld ?? before;
    const items: Handler = (target, options) => {
      const given = unheld(target, options);
      if (!("then" in Object(given))) return given;
      const answer = Promise.allSettled([given]);
      let open: (answer: unknown) => void;
      const gate = new Promise((resolve) => open = resolve);
      const pass = () => {
        open(given);
        return Promise.allSettled([gate]);
      };
      held.push({ id: action.id, answer, signal: options.signal, pass });
      return gate;
    };
    action.update({ items: Object.assign(items, { unheld }) as never });
    return () => action.update({ items: before as never });
  });
  if (fillers.length) undos.push(ui.on("error", ({ error, action }) => action?.hasItems || console.error(error)));

  async function passOn(due: typeof held): Promise<void> {
    for (const { id, answer } of due.filter(({ signal }) => !signal.aborted)) {
      await new Promise((resolve, reject) => {
        const giveUp = () => reject(new Error(`The items of "${id}" did not come in ${patienceMs / 1000} seconds.`));
        const timer = setTimeout(giveUp, patienceMs);
        answer.then(() => resolve(clearTimeout(timer)));
      });
    }
    // A menu that has closed gets its answer too, and has to drop it.
    for (const { pass, signal } of due) {
      const passed = pass();
      if (!signal.aborted) await passed;
    }
    ui.flush();
  }

  return {
    release(passTime) {
      const due = held.splice(0);
      passTime();
      if (due.length) return passOn(due);
    },
    stop() {
      for (const undo of undos.splice(0)) undo();
      for (const { pass } of held.splice(0)) pass();
    },
  };
}
