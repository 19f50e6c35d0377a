import { deepStrictEqual, match, ok } from "node:assert/strict";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle } from "../support/browser.ts";
import { findTool, lacking, ROOT } from "../support/tools.ts";
import { until } from "./test_app.ts";
import { DiskTestApp, isAlive, writeFiles } from "./support.ts";
import { ADD_WASM } from "./wasm.ts";

const PROGRAM = fileURLToPath(new URL("program.ts", import.meta.url));
const PERMISSIONS = ["--allow-read", "--allow-run"];
const SNOOPS = {
  body: `await host.services.probe.tell(await fetch(${
    JSON.stringify(import.meta.url)
  }).then(() => "read", ({ name }) => name));`,
};
const CONTAINED = ["NotCapable", "true", "NotCapable", "true"];

async function linesOf(command, args, options) {
  const { success, stdout, stderr } = await new Deno.Command(command, { args, cwd: ROOT, ...options }).output();
  ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout).trim().split("\n");
}

/** Kills a host once its plugin's process is ready, and waits for that to end too. */
async function killHost(deed, mayRun, isReady) {
  await using app = new DiskTestApp();
  const folder = app.write("a", { body: `host.services.probe.tell(Deno.pid); ${deed}` });
  writeFiles(folder, {
    "bare.js": `import { bareSandboxes } from "${import.meta.resolve("./bare.ts")}"; bareSandboxes();`,
  });
  const args = ["run", "--allow-read", mayRun, "--preload", join(folder, "bare.js"), PROGRAM, folder];
  const host = new Deno.Command(Deno.execPath(), { args, cwd: ROOT, stdout: "piped" }).spawn();
  const reader = host.stdout.getReader();
  const child = parseInt(new TextDecoder().decode((await reader.read()).value));
  await until(() => isReady(child));
  host.kill("SIGKILL");
  await Promise.all([host.status, reader.cancel()]);
  await until(() => !isAlive(child));
}

Deno.test("a host needs only to read and to run, and ends by itself once it is closed", async () => {
  await using app = new DiskTestApp();
  deepStrictEqual(
    await linesOf(Deno.execPath(), ["run", ...PERMISSIONS, PROGRAM, app.write("a", SNOOPS)]),
    CONTAINED,
  );
  const [failure] = await linesOf(Deno.execPath(), ["run", "--allow-read", PROGRAM, app.write("a")]);
  match(failure, /^sandbox: .*--allow-run/);
});

Deno.test("garbage collection on either side, during a call or between calls, leaves the plugin working", async () => {
  await using app = new DiskTestApp();
  const body = `for (let round = 0; round < 20; round++) {
    await host.services.probe.echo(new Array(2e6).fill(round + 0.5).length);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }`;
  const args = ["run", ...PERMISSIONS, "--v8-flags=--expose-gc", PROGRAM, app.write("a", { body })];
  deepStrictEqual(await linesOf(Deno.execPath(), args), ["true", "true"]);
});

Deno.test("under Deno a plugin compiles WebAssembly without naming that need", async () => {
  await using app = new DiskTestApp();
  await app.load("a", {
    body: `await host.services.probe.tell((await WebAssembly.instantiate(${ADD_WASM})).instance.exports.add(2, 3));`,
  });
  await app.run("a::Go");
  deepStrictEqual(app.seen.told, [["a", 5]]);
});

Deno.test("memory is still watched after a plugin has been idle", async () => {
  await using app = new DiskTestApp({ quotas: { memoryMb: 64 } });
  const body = `await new Promise((resolve) => setTimeout(resolve, 500));
    globalThis.kept = new Uint8Array(2 ** 27).fill(1);
    for (;;);`;
  await app.load("a", { body });
  await app.run("a::Go");
  deepStrictEqual(app.seen.failures.map(({ cause }) => cause), ["memoryMb"]);
});

Deno.test("no child outlives a host that is killed", async (t) => {
  const deeds = {
    "waits": "await new Promise(() => {});",
    "spins": "for (;;);",
    "has closed its input, and spins": "Deno.stdin.close(); for (;;);",
    "hogs its input": "for (;;) Deno.stdin.readSync(new Uint8Array(1));",
  };
  // A host that may run only Deno has no setpriv, so here the sandbox must notice by itself.
  for (const [name, deed] of Object.entries(deeds)) {
    await t.step(`when the plugin ${name}`, () => killHost(deed, `--allow-run=${Deno.execPath()}`, isAlive));
  }
});

Deno.test("a child that has suspended itself does not outlive its host", { ignore: lacking("setpriv") }, async () => {
  const isSuspended = (pid) => /\) T /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  await killHost(`await host.context(); Deno.kill(Deno.pid, "SIGSTOP");`, "--allow-run", isSuspended);
});

Deno.test("the sandbox refuses to run a plugin if something has given its process permissions", async () => {
  await using app = new DiskTestApp();
  const { Command } = Deno;
  Deno.Command = function (command, { args, ...options }) {
    return new Command(command, { args: args.flatMap((arg) => arg === "run" ? [arg, "-A"] : arg), ...options });
  };
  await app.load("a", SNOOPS);
  deepStrictEqual([await app.run("a::Go"), app.seen.told], [false, []]);
  match(app.seen.failures[0].message, /gave the sandbox read access/);
});

Deno.test("the deno option is used, and one that is no Deno is reported", async () => {
  for (const [deno, errors] of [[Deno.execPath(), /^$/], ["/absent/deno", /no Deno at "\/absent\/deno". Install it/]]) {
    await using app = new DiskTestApp({ deno });
    await app.load("a");
    await app.run("a::Go");
    match(app.seen.errors.join(), errors);
  }
});

Deno.test("a plugin has the host's language and time zone, though the host may not read its environment", async () => {
  await using app = new DiskTestApp();
  const body = `const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    await host.services.probe.tell([navigator.language, 1234.5.toLocaleString(), timeZone, new Date(0).getHours()]);`;
  const told = async (env, ...flags) =>
    (await linesOf(Deno.execPath(), ["run", ...PERMISSIONS, ...flags, PROGRAM, app.write("a", { body })], { env }))[
      0
    ];
  deepStrictEqual(await told({ LC_ALL: "pt_BR.UTF-8", TZ: "America/Lima" }), "pt-BR,1.234,5,America/Lima,19");
  deepStrictEqual(await told({ LC_ALL: "C", TZ: "JST-9" }, "--allow-env=TZ"), "en-US,1,234.5,,9");
});

Deno.test("a host under Node, minified", { ignore: lacking("node") || lacking("sh") }, async (t) => {
  await using app = new DiskTestApp();
  const launcher = `#!${findTool("sh")}\n[ -n "$LAUNCHER_HOME" ] && "${Deno.execPath()}" "$@"\n`;
  writeFiles(app.folder, { "host.mjs": await bundle(PROGRAM, ["--minify"]), "bin/deno": launcher });
  chmodSync(join(app.folder, "bin/deno"), 0o755);
  const run = (PATH, parts, ...rest) =>
    linesOf(findTool("node"), [join(app.folder, "host.mjs"), app.write("a", parts), ...rest], {
      env: { PATH, LAUNCHER_HOME: "1" },
    });
  await t.step("finds Deno on PATH, behind a launcher that needs an environment", async () => {
    deepStrictEqual(await run(join(app.folder, "bin"), SNOOPS), CONTAINED);
  });
  await t.step("takes Deno from the option, and stops a plugin", async () => {
    const [failure] = await run(
      app.folder,
      { body: "postMessage(1); await new Promise(() => {});" },
      Deno.execPath(),
    );
    match(failure, /^protocol: /);
  });
  await t.step("says when there is none", async () => {
    match((await run(app.folder))[0], /^sandbox: .* no Deno on PATH or in node_modules. Install it/);
  });
});
