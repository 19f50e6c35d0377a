import { assign, setup } from "xstate";
import type { Quotas } from "./quotas.ts";
import { breach, type Stop } from "./stop.ts";

/** What the chart does to the world. */
export interface Effects {
  open(): void;
  ping(): void;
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
  readonly effects: Effects;
}

interface Context extends Input {
  /** When the recent stops happened. */
  readonly stops: readonly number[];
  readonly stop: Stop | undefined;
  /** Beats since the ping that is still unanswered was sent, if there is one. */
  readonly silence: number | undefined;
}

type SupervisorEvent = { type: "start" | "ready" | "pong" | "unload" } | { type: "stop"; stop: Stop };

export const MAX_STOPS = 3;
const STOP_WINDOW_MS = 60_000;
/** Silence is counted in beats, not read off a clock, so a host that was itself held up or asleep blames no plugin. */
const BEATS = 4;

/** The life of one plugin. `stopping` is passed through at once, so the application never sees it. */
export const supervisorChart = setup({
  types: {} as { context: Context; events: SupervisorEvent; input: Input },
  delays: {
    startTime: ({ context }) => context.quotas.startMs,
    beat: ({ context }) => context.quotas.unresponsiveMs / BEATS,
  },
  guards: {
    isAnswered: ({ context }) => context.silence === undefined,
    isSilentTooLong: ({ context }) => context.silence! + 1 >= BEATS,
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
    countBeat: assign({ silence: ({ context }) => (context.silence ?? -1) + 1 }),
    endSilence: assign({ silence: undefined }),
  },
}).createMachine({
  id: "plugin",
  context: ({ input }) => ({ ...input, stops: [], stop: undefined, silence: undefined }),
  initial: "dormant",
  on: { unload: { target: ".unloaded", actions: ["noteStop", "close"] } },
  states: {
    dormant: { on: { start: "starting" } },
    starting: {
      entry: ["endSilence", "open"],
      on: { ready: "running", stop: { target: "stopping", actions: "noteStop" } },
      after: { startTime: { target: "stopping", actions: "noteSlowStart" } },
    },
    running: {
      on: { pong: { actions: "endSilence" }, stop: { target: "stopping", actions: "noteStop" } },
      after: {
        beat: [
          { guard: "isAnswered", target: "running", reenter: true, actions: ["countBeat", "ping"] },
          { guard: "isSilentTooLong", target: "stopping", actions: "noteHang" },
          { target: "running", reenter: true, actions: "countBeat" },
        ],
      },
    },
    stopping: {
      entry: ["countStop", "close"],
      always: [{ guard: "stopsTooOften", target: "failed" }, { target: "dormant", actions: "reset" }],
    },
    failed: { entry: "leave" },
    unloaded: { type: "final", entry: "leave" },
  },
});
