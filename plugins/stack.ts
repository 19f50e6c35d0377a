import { MAX_FRAMES } from "./protocol.ts";
import { quote } from "./stop.ts";

const FRAME_LENGTH = 300;

/** The stack that a Worker sent, as indented lines that are safe to draw. Spread it: it has no field if there is none. */
export function readStack(sent: unknown): { stack?: string } {
  if (typeof sent !== "string" || !sent) return {};
  const lines = sent.split("\n", 2 * MAX_FRAMES).map((line) => `    ${quote(line, FRAME_LENGTH)}`);
  return { stack: lines.join("\n") };
}

/** What a plugin threw, as the host has it. */
export class GuestError extends Error {
  /** The plugin's own frames, from `readStack`. */
  readonly frames: string | undefined;

  constructor(message: string, frames: string | undefined) {
    super(message);
    this.frames = frames;
    showFrames(this, frames);
  }
}

export function framesOf(error: unknown): string | undefined {
  return error instanceof GuestError ? error.frames : undefined;
}

/** Gives an error the plugin's frames in place of the host's, which say nothing of the fault. */
export function showFrames<Failure extends Error>(error: Failure, frames: string | undefined): Failure {
  if (frames) error.stack = `${error}\n${frames}`;
  return error;
}
