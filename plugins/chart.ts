import { assign, fromCallback, setup } from "xstate";
import type { Undo } from "../mod.ts";
import type { Quotas } from "./quotas.ts";
import { breach, type Stop } from "./stop.ts";

/** What the chart does to the world. */
export interface Effects {
  open(): void;
  ping(): void;
  /** Sets a timer that leaves out the time in which the host was held up. */
  startDeadline(ms: number, expire: () => void): Undo;
  /** Ends the run. Without a `stop`, the plugin is being unloaded. */
  close(stop: Stop | undefined): void;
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
  readonly stop: Stop | undefined;
}

type SupervisorEvent = { type: "start" | "ready" | "pong" | "timeout" | "unload" } | { type: "stop"; stop: Stop };

export const MAX_STOPS = 3;
const STOP_WINDOW_MS = 60_000;
const PINGS_PER_DEADLINE = 4;
/** Lets a passing cause of the stop pass, and the application see that there was one. */
const RESTART_MS = 500;

/** The life of one plugin. The application never sees `stopping`, and sees `restarting` as `dormant`. */
export const supervisorChart = setup({
  types: {} as { context: Context; events: SupervisorEvent; input: Input },
  actors: {
    deadline: fromCallback<SupervisorEvent, { effects: Effects; ms: number }>(({ input, sendBack }) =>
      input.effects.startDeadline(input.ms, () => sendBack({ type: "timeout" }))
    ),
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
    close: ({ context }) => context.effects.close(context.stop),
    reset: ({ context }) => context.effects.reset(),
    leave: ({ context }) => context.effects.leave(),
    noteStop: assign({ stop: ({ event }) => event.type === "stop" ? event.stop : undefined }),
    noteSlowStart: assign({ stop: ({ context }) => breach(context.quotas, "startMs", "it took too long to start") }),
    noteHang: assign({ stop: ({ context }) => breach(context.quotas, "unresponsiveMs", "it stayed busy") }),
    countStop: assign(({ context: { stops, effects } }) => {
      const now = effects.now();
      return { stops: [...stops.filter((at) => now - at < STOP_WINDOW_MS), now] };
    }),
  },
}).createMachine({
  id: "plugin",
  context: ({ input }) => ({ ...input, stops: [], stop: undefined }),
  initial: "dormant",
  on: { unload: { target: ".unloaded", actions: ["noteStop", "close"] } },
  states: {
    dormant: { on: { start: "starting" } },
    starting: {
      entry: "open",
      invoke: { src: "deadline", input: ({ context: { effects, quotas } }) => ({ effects, ms: quotas.startMs }) },
      on: {
        ready: "running",
        stop: { target: "stopping", actions: "noteStop" },
        timeout: { target: "stopping", actions: "noteSlowStart" },
      },
    },
    running: {
      initial: "answered",
      on: { stop: { target: "stopping", actions: "noteStop" }, timeout: { target: "stopping", actions: "noteHang" } },
      states: {
        answered: { after: { pingInterval: "pinged" } },
        pinged: {
          entry: "ping",
          invoke: {
            src: "deadline",
            input: ({ context: { effects, quotas } }) => ({ effects, ms: quotas.unresponsiveMs }),
          },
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
    restarting: { on: { start: "starting" }, after: { restartDelay: "starting" } },
    failed: { entry: "leave" },
    unloaded: { type: "final", entry: "leave" },
  },
});
