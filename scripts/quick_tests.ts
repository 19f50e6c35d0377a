// Runs the tests that need no tool but Deno, less the files that would take it past a minute on two cores.

const NEEDS_PAGES_OR_PACKAGES = ["adapters/dom", "adapters/react", "package"];
const STARTS_MANY_PROCESSES = [
  "docs_test.ts",
  "cli/cli_test.ts",
  "examples/restart_test.ts",
  ...["confinement", "examples", "process", "rest", "soak", "spare", "views"].map((name) => `plugins/${name}_test.ts`),
];
const REPLAYS_THE_MODEL = ["adapters/terminal/model_test.ts", "model/broken_drivers_test.ts"];

const ignored = [...NEEDS_PAGES_OR_PACKAGES, ...STARTS_MANY_PROCESSES, ...REPLAYS_THE_MODEL];
const args = ["test", "-A", "--no-check", "--parallel", `--ignore=${ignored.map((path) => `tests/${path}`)}`];
const { code } = await new Deno.Command(Deno.execPath(), { args: [...args, ...Deno.args] }).spawn().status;
Deno.exit(code);
