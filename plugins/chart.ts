import { assign, fromCallback, setup } from "xstate";
import type { Quotas } from "./quotas.ts";
import { breach, type Stop } from "./stop.ts";

/** What the chart does to the world. */
export interface Effects {
  open(): void;
  ping(): void;
  /** Sets a timer that leaves out the time in which the host was held up. Returns what cancels it. */
  startDeadline(ms: number, expire: () => void): () => void;
  /** Ends the run. Without a `stop`, the plugin is being unloaded. */
  close(stop: Stop | undefined): void;
  /** Ends a run whose work the user cancelled in vain. That is no failure. */
  interrupt(): void;
  /** Takes away what the plugin added at run time. */
  reset(): void;
  /** Takes away all that it has. */
  leave(): void;
  now(): number;
}

interface Input {
  readonly quotas: Quotas;
  readonly isEager: boolean;
  readonly effects: Effects;
}

interface Context extends Input {
  /** When the recent stops happened. */
  readonly stops: readonly number[];
}

export type SupervisorEvent = { type: "start" | "ready" | "pong" | "rest" | "wake" | "interrupt" | "unload" } | {
  type: "stop";
  stop: Stop;
};

export const MAX_STOPS = 3;
const STOP_WINDOW_MS = 60_000;
const PINGS_PER_DEADLINE = 4;
/** Lets a passing cause of the stop pass, and the application see that there was one. */
const RESTART_MS = 500;

/** An actor that stops the plugin once the time that a quota gives it is up. */
function deadline(quota: keyof Quotas, deed: string) {
  return fromCallback<SupervisorEvent, Input>(({ input: { effects, quotas }, sendBack }) =>
    effects.startDeadline(quotas[quota], () => sendBack({ type: "stop", stop: breach(quotas, quota, deed) }))
  );
}

/** The life of one plugin. The application sees `restarting` as `dormant`, and never `stopping` or `interrupting`. */
export const supervisorChart = setup({
  types: {} as { context: Context; events: SupervisorEvent; input: Input },
  actors: {
    startDeadline: deadline("startMs", "it took too long to start"),
    pongDeadline: deadline("unresponsiveMs", "it stayed busy"),
  },
  delays: {
    pingInterval: ({ context }) => context.quotas.unresponsiveMs / PINGS_PER_DEADLINE,
    restartDelay: RESTART_MS,
  },
  guards: {
    isEager: ({ context }) => context.isEager,
    stopsTooOften: ({ context }) => context.stops.length >= MAX_STOPS,
  },
  actions: {
    open: ({ context }) => context.effects.open(),
    ping: ({ context }) => context.effects.ping(),
    close: ({ context, event }) => context.effects.close(event.type === "stop" ? event.stop : undefined),
    interrupt: ({ context }) => context.effects.interrupt(),
    reset: ({ context }) => context.effects.reset(),
    leave: ({ context }) => context.effects.leave(),
    countStop: assign(({ context: { stops, effects } }) => {
      const now = effects.now();
      return { stops: [...stops.filter((at) => now - at < STOP_WINDOW_MS), now] };
    }),
  },
}).createMachine({
  id: "plugin",
  context: ({ input }) => ({ ...input, stops: [] }),
  initial: "dormant",
  on: { unload: { target: ".unloaded", actions: "close" } },
  states: {
    dormant: { on: { start: "starting" } },
    starting: {
      entry: "open",
      invoke: { src: "startDeadline", input: ({ context }) => context },
      on: {
        ready: "running",
        stop: "stopping",
        // A restart would only begin the cancelled work again.
        interrupt: { target: "dormant", actions: ["interrupt", "reset"] },
      },
    },
    running: {
      initial: "answered",
      on: { stop: "stopping", interrupt: "interrupting" },
      states: {
        answered: { after: { pingInterval: "pinged" }, on: { rest: "resting" } },
        resting: { on: { wake: "answered" } },
        pinged: {
          entry: "ping",
          invoke: { src: "pongDeadline", input: ({ context }) => context },
          on: { pong: "answered" },
        },
      },
    },
    stopping: {
      entry: ["countStop", "close"],
      always: [
        { guard: "stopsTooOften", target: "failed" },
        { guard: "isEager", target: "restarting", actions: "reset" },
        { target: "dormant", actions: "reset" },
      ],
    },
    interrupting: {
      entry: ["interrupt", "reset"],
      always: [{ guard: "isEager", target: "restarting" }, { target: "dormant" }],
    },
    restarting: { on: { start: "starting" }, after: { restartDelay: "starting" } },
    failed: { entry: "leave" },
    unloaded: { type: "final", entry: "leave" },
  },
});
