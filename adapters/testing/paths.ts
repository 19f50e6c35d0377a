import type { Transition } from "./model.ts";

/** Transitions that follow one another, beginning at rest. */
export type Path = readonly Transition[];

export function stepCount(path: Path): number {
  return path.reduce((count, { steps }) => count + steps.length, 0);
}

/** The path to each state that has the fewest steps. XState's own counts transitions, which differ in length. */
export function shortestPaths(graph: Transition[][]): Path[] {
  const paths: Path[] = [[]];
  const improved = [0];
  for (const from of improved) {
    for (const transition of graph[from]) {
      const path = [...paths[from], transition];
      if (paths[transition.to] && stepCount(paths[transition.to]) <= stepCount(path)) continue;
      paths[transition.to] = path;
      improved.push(transition.to);
    }
  }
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
