/** Where the bounds cross, `least` wins: what is too large for its room keeps its start in view. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
