// Which of the user's edits the code that is running had heard of, so that the host can drop values that are out of date.
// The language has no context that follows an `await`, so this carries one across timers and calls to the host.

interface Context {
  readonly edits: number;
  readonly since: number;
}

/** Work that goes on for longer, such as a loop that polls, is taken to read the plugin's state as it is now. */
const LIFETIME_MS = 3000;

let latest = 0;
let current: Context | undefined;
let isFollowingTimers = false;

/** A call from the host begins. Only a plugin that has views is told of edits. */
export function hearEdits(edits: number | undefined): void {
  if (edits === undefined) return;
  if (!isFollowingTimers) followTimers();
  latest = Math.max(latest, edits);
  current = { edits: latest, since: performance.now() };
}

export function heardEdits(): number {
  return current && performance.now() - current.since < LIFETIME_MS ? current.edits : latest;
}

/** The same methods, after each of which the caller goes on as it was. */
export function followingAnswers<Methods extends object>(methods: Methods): Methods {
  return new Proxy(methods, {
    get: (_, name) => (...args: unknown[]) => {
      const context = current;
      const method = Reflect.get(methods, name) as (...args: unknown[]) => Promise<unknown>;
      const answer = method(...args);
      return isFollowingTimers ? answer.finally(() => current = context) : answer;
    },
  });
}

function followTimers(): void {
  isFollowingTimers = true;
  for (const name of ["setTimeout", "setInterval"] as const) {
    const setTimer = globalThis[name] as (...args: unknown[]) => unknown;
    const following = (callback: unknown, ...rest: unknown[]) => {
      if (typeof callback !== "function") return setTimer(callback, ...rest);
      const context = name === "setTimeout" ? current : undefined;
      return setTimer((...args: unknown[]) => {
        current = context;
        callback(...args);
      }, ...rest);
    };
    Reflect.set(globalThis, name, following);
  }
}
