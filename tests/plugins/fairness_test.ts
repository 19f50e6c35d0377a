import { deepStrictEqual } from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { bundle, serve } from "../support/browser.ts";
import { testInEngines } from "../support/engines/mod.ts";
import { ROOT, scratchFolder, thinned } from "../support/tools.ts";
import { CASES, playCase } from "./fairness.ts";
import { filesOf, until } from "./test_app.ts";
import { DiskTestApp, writeFiles } from "./support.ts";

async function playAll(t, sandbox, play) {
  for (const [name, { only = sandbox, gives, cause, bundled, ...parts }] of thinned(Object.entries(CASES), 12)) {
    if (only !== sandbox) continue;
    await t.step(`a plugin that ${name}`, async () => {
      if (bundled) parts.main = await bundle(new URL(bundled, import.meta.url));
      const { result, causes, failures, errors } = await play(name, filesOf("a", parts));
      deepStrictEqual(causes, cause ? [cause] : [], JSON.stringify(failures));
      deepStrictEqual(result, gives, JSON.stringify({ result, errors }));
    });
  }
}

Deno.test("the Deno sandbox is fair to", async (t) => {
  using scratch = scratchFolder();
  await playAll(t, "process", (name, files) => playCase(name, writeFiles(scratch.path, files)));
});

testInEngines("the browser sandbox is fair to", async (page, t) => {
  const served = {
    "/": '<!doctype html><script type="module" src="main.js"></script>',
    "/main.js": await bundle(new URL("fairness.ts", import.meta.url)),
  };
  const server = serve(served);
  try {
    await page.goto(server.url);
    await playAll(t, "frame", (name, files) => {
      for (const [file, text] of Object.entries(files)) served[`/a/${file}`] = text;
      return page.evaluate((name) => globalThis.playCase(name, "a"), name);
    });
  } finally {
    await server.close();
  }
});

Deno.test(
  "a plugin that calls all the while outlives its host's suspension",
  { ignore: Deno.build.os === "windows" },
  async () => {
    await using app = new DiskTestApp();
    const body = `await host.services.probe.tell("begun");
    const calls = [];
    while (calls.length < 8000) {
      for (let i = 0; i < 100; i++) calls.push(host.context());
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    await Promise.all(calls);
    host.on("Go", () => {});`;
    const args = ["run", "-A", fileURLToPath(new URL("program.ts", import.meta.url)), app.write("a", { body })];
    const host = new Deno.Command(Deno.execPath(), { args, cwd: ROOT, stdout: "piped" }).spawn();
    let said = "";
    for await (const text of host.stdout.pipeThrough(new TextDecoderStream())) {
      if (!said) {
        host.kill("SIGSTOP");
        setTimeout(() => host.kill("SIGCONT"), 1000);
      }
      said += text;
    }
    await host.status;
    deepStrictEqual(said.trim().split("\n"), ["begun", "true", "true"]);
  },
);

Deno.test("an eager plugin that keeps failing is started three times, and once if it was made lazy", async () => {
  await using app = new DiskTestApp();
  const parts = { manifest: { start: "eager" }, main: "throw 1;" };
  const lazy = await app.load("lazy", parts, { lazy: true });
  await app.run("lazy::Go");
  const eager = await app.load("eager", parts);
  await until(() => eager.state === "failed");
  deepStrictEqual([lazy.state, app.seen.failures.map(({ plugin }) => plugin)], ["dormant", [
    "lazy",
    "eager",
    "eager",
    "eager",
  ]]);
});
