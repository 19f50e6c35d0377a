/** The first release that contains every misbehaving plugin of the tests by its permissions alone. */
export const OLDEST_DENO = "2.9.4";

/** Whether plugins may run in this version of Deno. A build's suffix, as in "2.9.6+1a2b3c", is ignored. */
export function isRecentEnough(version: string): boolean {
  const numbers = /^\d+\.\d+\.\d+/.exec(version)?.[0].split(".").map(Number);
  const differences = numbers?.map((number, at) => number - Number(OLDEST_DENO.split(".")[at]));
  return !!differences && (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}
