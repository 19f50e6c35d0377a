/**
 * Outside a page, a plugin may end itself with `Deno.exit`, which in a Worker is the web's `close`. Only a main that
 * names it gets this `Deno`, which has nothing else, so that no library takes the sandbox for Deno.
 */
export function lendDenoExit(code: string): void {
  if ("Deno" in globalThis || "importScripts" in globalThis || !/\bDeno\.exit\b/.test(code)) return;
  Object.assign(globalThis, { Deno: { exit: () => close() } });
}
