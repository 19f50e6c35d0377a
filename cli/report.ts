import { SourceError, type TearoffError } from "../mod.ts";

/** One line of `check`'s output, and one element of its JSON. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

export function problemOf(error: TearoffError, file: string): Problem {
  if (!(error instanceof SourceError)) return { severity: "error", file, message: error.message };
  const { source, line, column } = error.place;
  return { severity: "error", file: source, line, column, message: error.reason };
}

export function describeProblem({ severity, file, line, column, message }: Problem): string {
  return `${line ? `${file}:${line}:${column}` : file}: ${severity}: ${message}`;
}

export function print(text: string): void {
  console.log("%s", withoutEscapes(text));
}

export function printError(text: string): void {
  console.error("%s", withoutEscapes(text));
}

/** Messages quote other people's files. */
function withoutEscapes(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}
