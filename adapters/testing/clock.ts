import { SimulatedClock as XStateClock } from "xstate";
import type { Clock } from "../../mod.ts";

/** A clock that a test moves. */
export interface TestClock extends Clock {
  /** Lets time pass. */
  increment(ms: number): void;
}

/** XState's own, so that a test need not depend on XState. Give one to the manager, and the same one to the driver. */
export const SimulatedClock: new () => TestClock = XStateClock;
