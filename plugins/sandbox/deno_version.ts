/** The first release that contains every misbehaving plugin of the tests by its permissions alone. */
export const OLDEST_DENO = "2.9.4";

/** Whether plugins may run in this version of Deno. A build's suffix, as in "2.9.6+1a2b3c", is ignored. */
export function isRecentEnough(version: string): boolean {
  const [numbers] = /^\d+\.\d+\.\d+/.exec(version) ?? [""];
  return numbers.localeCompare(OLDEST_DENO, "en", { numeric: true }) >= 0;
}
