import type { Cleanup } from "./cleanup.ts";

/** Where keys come from. `process.stdin` is one. */
export interface InputStream {
  /** It has to be true. */
  readonly isTTY?: boolean;
  /** Whether it is in raw mode. */
  readonly isRaw?: boolean;
  /** Whether something is reading it. */
  readonly readableFlowing?: boolean | null;
  /** Enters or leaves raw mode. */
  setRawMode?(isRaw: boolean): unknown;
  /** Starts reading. */
  resume(): unknown;
  /** Stops reading. */
  pause(): unknown;
  /** Listens for `data`, `end` and `error`. */
  on(event: string, listener: (chunk: Uint8Array | string) => void): unknown;
  /** Stops listening. */
  off(event: string, listener: (chunk: Uint8Array | string) => void): unknown;
}

/** Where frames go. `process.stdout` is one. */
export interface OutputStream {
  /** It has to be true. */
  readonly isTTY?: boolean;
  /** The width in cells. */
  readonly columns?: number;
  /** The height in cells. */
  readonly rows?: number;
  /** Takes one frame. */
  write(text: string): unknown;
  /** Listens for `resize` and `error`. */
  on(event: string, listener: () => void): unknown;
  /** Stops listening. */
  off(event: string, listener: () => void): unknown;
}

/** The insides of a `tty.ReadStream`. */
interface Insides {
  _handle?: { reading?: boolean; readStop?(): void };
  _readableState?: { reading: boolean };
}

/**
 * A paused `tty.ReadStream` still takes the next read from the terminal, and keeps the process alive. Node ends that
 * in this way for `process.stdin` alone, and has no public call for it. `resume` undoes it.
 */
export function stopReading(input: InputStream): void {
  input.pause();
  const { _handle: handle, _readableState: state } = input as Insides;
  if (!handle?.reading || !handle.readStop || !state) return;
  handle.reading = false;
  state.reading = false;
  handle.readStop();
}

type TextSink = (text: string) => void;

/** Tells `listener` of all that others write to the stream. Returns a `write` that goes past it. */
export function watchWrites(output: OutputStream, cleanup: Cleanup, listener: TextSink): TextSink {
  const original = output.write;
  const watching = (...values: [string]) => {
    const [chunk] = values as unknown[];
    listener(chunk instanceof Uint8Array ? new TextDecoder().decode(chunk) : String(chunk));
    return original.apply(output, values);
  };
  output.write = watching;
  cleanup.add(() => {
    if (output.write === watching) output.write = original;
  });
  return original.bind(output);
}
