import { encode } from "../json.ts";

const MAX_DEPTH = 3;

/**
 * What a plugin may know of a target, which can be any object of the application's. Plain data crosses whole. From a
 * plain object or a list, what cannot cross is left out. Anything else is undefined.
 */
export function plainPartOf(target: unknown, depth = 0): unknown {
  if (canCross(target)) return target;
  if (depth >= MAX_DEPTH) return;
  try {
    if (Array.isArray(target)) return target.map((member) => plainPartOf(member, depth + 1));
    if (Object.getPrototypeOf(target) !== Object.prototype) return;
    const entries = Object.entries(target as object).filter(([key]) => key !== "__proto__");
    return Object.fromEntries(entries.map(([key, member]) => [key, plainPartOf(member, depth + 1)]));
  } catch {
    // A getter threw.
    return;
  }
}

function canCross(value: unknown): boolean {
  try {
    encode([value]);
    return true;
  } catch {
    return false;
  }
}
