import type { Transition } from "./model.ts";

/** Transitions that follow one another, beginning at rest. */
export type Path = readonly Transition[];

/** A shortest path to each state. The states are numbered breadth first, so the first way found is one. */
export function shortestPaths(graph: Transition[][]): Path[] {
  const paths: Path[] = [[]];
  for (const transition of graph.flat()) paths[transition.to] ??= [...paths[transition.from], transition];
  return paths;
}

/** Paths that between them take every transition. Each goes on for as long as a new one is at most a step away. */
export function coveringPaths(graph: Transition[][], shortest: Path[]): Path[] {
  // Last in each list, and so taken first, are the transitions that stay where they are.
  const stays = ({ from, to }: Transition) => Number(from === to);
  const untaken = graph.map((transitions) => [...transitions].sort((a, b) => stays(a) - stays(b)));
  const paths: Path[] = [];
  for (let start = 0; start < graph.length; start++) {
    while (untaken[start].length) {
      const path = [...shortest[start]];
      let next = untaken[start].pop();
      while (next) {
        path.push(next);
        next = untaken[next.to].pop() ?? graph[next.to].find(({ to }) => untaken[to].length);
      }
      paths.push(path);
    }
  }
  return paths;
}
