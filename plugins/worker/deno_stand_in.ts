const USES = /\bDeno\.exit\b|["']Deno["']\s*in\b/;

/**
 * Outside a page, a plugin may end itself with `Deno.exit`, which in a Worker is the web's `close`, and may ask
 * `"Deno" in globalThis` to learn that it has a process. Only a main that does either gets this `Deno`, which has
 * nothing else, so that few libraries take the sandbox for Deno.
 */
export function lendDenoStandIn(code: string): void {
  if ("Deno" in globalThis || "importScripts" in globalThis || !USES.test(code)) return;
  Object.assign(globalThis, { Deno: { exit: () => close() } });
}
