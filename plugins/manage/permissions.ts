import type { Needs } from "../needs.ts";
import type { HostOptions } from "../options.ts";

/** What a plugin asks for, or has been allowed. */
export interface Permissions {
  readonly services: readonly string[];
  readonly events: readonly string[];
  readonly needs: Needs;
}

/** What each service and event lets a plugin do, as in `{ document: "Read and change your document" }`. */
export interface PermissionWords {
  /** By the service's name. */
  readonly services?: Readonly<Record<string, string>>;
  /** By the event's name. */
  readonly events?: Readonly<Record<string, string>>;
}

export const NO_PERMISSIONS: Permissions = { services: [], events: [], needs: {} };

/** What it would get. A name that the application lacks gives nothing, and so is never put before the user. */
export function offered(asked: Permissions, host: HostOptions, grant?: readonly string[]): Permissions {
  const among = (names: readonly string[], wanted: readonly string[]) =>
    names.filter((name) => wanted.includes(name) && grant?.includes(name) !== false);
  return {
    services: among(Object.keys(host.services ?? {}), asked.services),
    events: among(host.events ?? [], asked.events),
    needs: asked.needs,
  };
}

/** The part of `asked` that `granted` does not cover. */
export function beyond(asked: Permissions, granted: Permissions): Permissions {
  const isLarger = ([name, size]: [string, number | boolean]) => +size > +(granted.needs[name as keyof Needs] ?? 0);
  return {
    services: asked.services.filter((name) => !granted.services.includes(name)),
    events: asked.events.filter((name) => !granted.events.includes(name)),
    needs: Object.fromEntries(Object.entries(asked.needs).filter(isLarger)),
  };
}

export function isEmpty({ services, events, needs }: Permissions): boolean {
  return !services.length && !events.length && !Object.keys(needs).length;
}

/** One sentence for each, none of it written by the plugin. */
export function inWords(
  { services, events, needs: { wasm, memoryMb, storageSize, ...others } }: Permissions,
  words: PermissionWords,
  translate: (text: string) => string,
): string[] {
  const say = (text: string, detail: unknown = "") => translate(text).replace("%s", () => `${detail}`);
  const wordsFor = (name: string, given: Readonly<Record<string, string>> = {}, fallback: string) =>
    say(Object.hasOwn(given, name) ? given[name] : fallback, name);
  const limits = Object.entries(others).map(([name, size]) => `${name} ${size}`).join(", ");
  const sentences = [
    ...services.map((name) => wordsFor(name, words.services, "Use the service “%s”")),
    ...events.map((name) => wordsFor(name, words.events, "Hear the event “%s”")),
    wasm && say("Run compiled code (WebAssembly)"),
    memoryMb && say("Use up to %s MB of memory", Math.ceil(memoryMb)),
    storageSize && say("Store up to %s MB of data", Math.ceil(storageSize / 2 ** 20)),
    limits && say("Work with higher limits (%s)", limits),
  ];
  return [...new Set(sentences.filter((sentence) => sentence) as string[])];
}
