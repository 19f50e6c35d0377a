import { TearoffError, type UiManager } from "../../mod.ts";
import { didYouMean, faultInFields } from "../../runtime/adapter.ts";
import { describe, type Driver, type Observation, perform, type Step } from "./driver.ts";
import { explore, type Transition } from "./model.ts";
import { coveringPaths, type Path, shortestPaths, stepCount } from "./paths.ts";
import { readScene, type Scene } from "./scene.ts";

/** What `testMenus` covers. */
export interface TestOptions {
  /** The paths of the bars that the driver has on screen, in order, and of the popups to open. By default all. */
  toplevels?: readonly string[];
  /** Leaves out every transition that has such a step. */
  skip?: (step: Step) => boolean;
}

/** What `testMenus` did. */
export interface Coverage {
  /** The states of the model. */
  readonly states: number;
  /** The transitions of the model, each of which was taken. */
  readonly transitions: number;
  /** The paths played, each after a reset. */
  readonly paths: number;
  /** The keys, pointer events and waits in those paths. */
  readonly steps: number;
}

/** The menus did not do what the model expects. The message lists the steps and the difference. */
export class PathError extends TearoffError {
  /** `PathError`. */
  override name = "PathError";
  /** The shortest way to the failure that was found, from a reset. */
  readonly steps: readonly Step[];
  /** What the model expects after those steps. */
  readonly expected: Observation;
  /** What the driver observed. Undefined if it threw, and then the error is the `cause`. */
  readonly observed: Observation | undefined;

  /** @ignore */
  constructor({ path, observed, cause }: Failure) {
    const steps = path.flatMap(({ steps }) => steps);
    const { expected } = path.at(-1)!;
    const faults = observed ? differences(expected, observed) : [`the driver threw ${cause}`];
    const lines = steps.map((step, index) => `  ${index + 1}. ${describe(step)}`);
    super(["The menus differ from the model after:", ...lines, ...faults].join("\n"));
    this.steps = steps;
    this.expected = expected;
    this.observed = observed;
    if (!observed) this.cause = cause;
  }
}

const METHODS = ["reset", "key", "hover", "click", "wait", "observe"] as const;

interface Failure {
  /** It ends with the transition that failed. */
  readonly path: Path;
  readonly observed?: Observation;
  readonly cause?: unknown;
}

/**
 * Makes a model of the manager's menus, in its keyboard profile and direction, and plays every transition through the
 * driver. The manager is only read, and its late menus are opened once, so it may be a twin of one that runs
 * elsewhere. Rejects with a `PathError`.
 */
export async function testMenus(ui: UiManager, driver: Driver, options: TestOptions = {}): Promise<Coverage> {
  const fault = faultInFields(options, { toplevels: "array", skip: "function" });
  if (fault) throw new TearoffError(`Cannot test the menus: ${fault}`);
  const missing = METHODS.find((name) => typeof driver?.[name] !== "function");
  if (missing) throw new TearoffError(`Cannot test the menus: the driver has no "${missing}" method.`);
  const allows = (step: Step) => (step.type !== "popup" || !!driver.popup) && !options.skip?.(step);
  const graph = explore(await readScene(ui, toplevelsOf(ui, options.toplevels)), allows);
  const transitions = graph.flat();
  if (transitions.every(({ to, expected }) => to === 0 && !expected.fired.length)) {
    throw new TearoffError("Cannot test the menus: no item can be reached. Add the actions and merge the menus first.");
  }
  const shortest = shortestPaths(graph);
  const paths = coveringPaths(graph, shortest);
  const passed = new Set<Transition>();
  for (const path of paths) {
    const failure = await play(driver, path);
    for (const transition of failure ? failure.path.slice(0, -1) : path) passed.add(transition);
    if (failure) {
      throw new PathError(await shorten(driver, failure, shortest, transitions.filter((t) => !passed.has(t))));
    }
  }
  await driver.reset();
  return { states: graph.length, transitions: transitions.length, paths: paths.length, steps: stepCount(paths.flat()) };
}

function toplevelsOf(ui: UiManager, paths: readonly string[] | undefined): Scene["toplevels"] {
  const all = ui.toplevels("menubar", "toolbar", "popup");
  return paths?.map((path) => {
    const toplevel = all.find((toplevel) => toplevel.path === path);
    if (toplevel) return toplevel;
    const mend = didYouMean(path, all.map(({ path }) => path));
    throw new TearoffError(`Cannot test "${path}": it is not a menu bar, toolbar or popup.${mend}`);
  }) ?? all;
}

async function play(driver: Driver, path: Path): Promise<Failure | undefined> {
  await driver.reset();
  for (const [index, { steps, expected }] of path.entries()) {
    try {
      for (const step of steps) await perform(driver, step);
      const observed = await driver.observe();
      if (differences(expected, observed).length) return { path: path.slice(0, index + 1), observed };
    } catch (cause) {
      return { path: path.slice(0, index + 1), cause };
    }
  }
}

/**
 * Tries the direct way to each transition that has not passed, shortest first, up to the one that failed. If none
 * fails, the fault needs a history: then it takes out of the failed path each round trip that the fault can do without.
 */
async function shorten(driver: Driver, failure: Failure, shortest: Path[], unproven: Transition[]): Promise<Failure> {
  const directTo = (transition: Transition) => [...shortest[transition.from], transition];
  const last = failure.path.at(-1)!;
  const nearer = unproven.map(directTo).filter((path) => stepCount(path) < stepCount(directTo(last)));
  for (const path of [...nearer.sort((a, b) => stepCount(a) - stepCount(b)), directTo(last)]) {
    const shorter = await play(driver, path);
    if (shorter) return shorter;
  }
  for (let start = failure.path.length - 2; start >= 0; start--) {
    const { path } = failure;
    const back = path.findIndex(({ from }, index) => index > start && from === path[start].from);
    if (back >= 0) failure = await play(driver, [...path.slice(0, start), ...path.slice(back)]) ?? failure;
  }
  return failure;
}

function differences(expected: Observation, observed: Observation): string[] {
  const optional = (["query", "rows"] as const).filter((field) =>
    expected[field] !== undefined && observed[field] !== undefined
  );
  return (["open", "current", "torn", "fired", ...optional] as const).flatMap((field) => {
    const [wanted, seen] = [JSON.stringify(expected[field]), JSON.stringify(observed[field])];
    return wanted === seen ? [] : `${field}: expected ${wanted}, observed ${seen}`;
  });
}
