/** A refusal. The message names the cause and, where there is one, the mend. Nothing has changed when it is thrown. */
export class TearoffError extends Error {
  /** The name of the class, which survives minifying. */
  override name = "TearoffError";
}

/** A place in a file or string. */
export interface Place {
  /** The file's name, or the name that the caller gave the text. */
  readonly source: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
}

/** A refusal of something written in a file or string. */
export class SourceError extends TearoffError {
  /** The name of the class, which survives minifying. */
  override name = "SourceError";
  /** Where the fault is. */
  readonly place: Place;
  /** The cause and the mend, without the place. */
  readonly reason: string;

  /** Makes the message from the place and the reason. */
  constructor(place: Place, reason: string) {
    super(`Cannot load ${describePlace(place)}: ${reason}`);
    this.place = place;
    this.reason = reason;
  }
}

/** Something that is probably a mistake, though the menus carry on. */
export interface Warning {
  /** What kind of mistake it is. */
  readonly code:
    | "missing-action"
    | "missing-slot"
    | "missing-path"
    | "shortcut-conflict"
    | "ambiguous-shortcut"
    | "bad-shortcut"
    | "bad-line"
    | "left-out";
  /** The cause, without the place. */
  readonly message: string;
  /** Where it was written, if it came from a file or string. */
  readonly place?: Place;
}

export function describePlace({ source, line, column }: Place): string {
  return `${source}:${line}:${column}`;
}

/** A sentence, with a space before it, that names the candidate nearest to `word`. Empty if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>, quote = (name: string) => `"${name}"`): string {
  let nearest: string | undefined;
  let least = Math.min(4, word.length / 3 + 1);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least || word.length > 40) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
}

/** Counts a swap of two neighbours as one edit, since that is the usual slip. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENOTDIR: "part of its path is not a folder",
};

/** Why a file could not be read or written, in words. */
export function explainFileError(error: unknown): string {
  const { code = "", message } = error as { code?: string; message: string };
  return FILE_FAULTS[code] ?? message;
}
