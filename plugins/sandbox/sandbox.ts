import type { Quotas } from "../quotas.ts";
import type { Stop } from "../stop.ts";

/** Starts a Worker that runs the bootstrap, somewhere. It calls the listener only later, never before it returns. */
export interface Sandbox {
  (quotas: Quotas, listener: Listener, wasm: boolean): Connection;
  /** Whether it is the same whatever `wasm` says. */
  readonly ignoresWasm?: boolean;
}

export interface Listener {
  /** One message in each turn of the event loop at most, so that the user's input gets in between. */
  receive(text: string): void;
  stop(stop: Stop): void;
  /** While a Worker rests, its sandbox vouches that it is not busy. Not every sandbox can tell. */
  rest(isResting: boolean): void;
}

export interface Connection {
  /** Messages wait until the Worker is there. */
  send(text: string): void;
  /** Needs no help from the Worker. If its end takes time, resolves when nothing of it is left. */
  close(): Promise<void> | void;
  /** Whether it keeps the program from ending, as it does at first. */
  keepAlive?(does: boolean): void;
  /** What to check, if the sandbox itself never came up. */
  readonly advice?: string;
}
