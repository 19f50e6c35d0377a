import { parentOf } from "./elements.ts";

function ancestry(element: Element | undefined): Element[] {
  const elements: Element[] = [];
  for (; element; element = parentOf(element)) elements.push(element);
  return elements;
}

/** How far up from `start` one has to go to take in one of the places. One that is around it beats one beside it. */
export function distance(start: Element, places: readonly Element[]): number {
  const upwards = ancestry(start);
  const distances = places.map((place) => {
    const around = ancestry(place);
    const steps = upwards.findIndex((element) => around.includes(element));
    return steps < 0 ? Number.MAX_SAFE_INTEGER : steps + (upwards[steps] === place ? 0 : 0.5);
  });
  return Math.min(...distances);
}
