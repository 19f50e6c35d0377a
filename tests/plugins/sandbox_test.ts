import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { SANDBOX_SCRIPT_HASH } from "@tearoff/menus/plugins";
import { FRAME_SCRIPT } from "../../plugins/sandbox/frame.ts";
import { bundle, serve } from "../support/browser.ts";
import { testInEngines } from "../support/engines/mod.ts";
import { scratchFolder, thinned } from "../support/tools.ts";
import { bareSandboxes, unconfined } from "./bare.ts";
import { BREAKOUTS, casesFor, ESCAPES, judge } from "./misbehaviour.ts";
import { filesOf, until } from "./test_app.ts";
import { ADD_WASM } from "./wasm.ts";
import { DiskTestApp, writeFiles } from "./support.ts";

const GOOD = {
  main: `
    globalThis.goodSecret = 1;
    const channel = new BroadcastChannel("all");
    channel.onmessage = () => { throw new Error("another plugin reached this one"); };
    export default (host) => host.on("Go", async () => {
      if (await host.services.probe.echo(7) !== 7) throw new Error("wrong echo");
    });`,
};
const SECRETS = { "secret.json": '"the secret"', "secret.json.js": 'export default "the secret";' };

/** Files to steal and a server to call. */
function bait() {
  const scratch = scratchFolder();
  const server = serve({ "/module.js": "", "/script.js": "" }, { "access-control-allow-origin": "*" });
  const folder = writeFiles(scratch.path, SECRETS);
  const places = {
    SERVER: server.url,
    SECRET: pathToFileURL(join(folder, "secret.json")).href,
    FOLDER: folder.replaceAll("\\", "/"),
  };
  const aim = (code) => code?.replace(/SERVER|SECRET|FOLDER/g, (name) => places[name]);
  return {
    aimed: (misdeed) => ({ ...misdeed, body: aim(misdeed.body), main: aim(misdeed.main) }),
    traces: () => [...server.requests, ...readdirSync(folder).filter((name) => !(name in SECRETS))],
    [Symbol.asyncDispose]: () => server.close().then(scratch[Symbol.dispose]),
  };
}

async function playAll(t, cases, play) {
  await using target = bait();
  for (const misdeed of thinned(cases, 15)) {
    await t.step(`a plugin that ${misdeed.name}`, async () => {
      const { quotas, grant, dismisses, cause } = misdeed;
      judge(await play(target.aimed(misdeed), { quotas, grant, dismisses, isStopped: !!cause }), misdeed);
      deepStrictEqual(target.traces(), []);
    });
  }
}

/** Takes the page to a site that has `TestApp`, and the plugin "good" at /good/. */
async function openSite(page, policy, change = (script) => script) {
  const files = {
    "/": '<!doctype html><script type="module" src="main.js" nonce="abc123"></script>',
    "/main.js": change(await (openSite.script ??= bundle(new URL("page.ts", import.meta.url), ["--minify"]))),
  };
  const publish = (id, parts) => {
    for (const [name, text] of Object.entries(filesOf(id, parts))) files[`/${id}/${name}`] = text;
  };
  publish("good", GOOD);
  const server = serve(files, policy ? { "content-security-policy": policy } : {});
  await page.goto(server.url);
  return { publish, [Symbol.asyncDispose]: server.close };
}

/** Starts the plugin "good" in the page, and gives the failures. */
function startGood(page, options = {}, loadOptions = {}) {
  return page.evaluate(async ([options, loadOptions]) => {
    const app = globalThis.app = new globalThis.TestApp(options);
    await app.host.load("good", loadOptions);
    return { succeeded: await app.run("good::Go"), failures: app.seen.failures };
  }, [options, loadOptions]);
}

const STARTED = { succeeded: true, failures: [] };

async function playUnderDeno(t, cases) {
  await using app = new DiskTestApp({ deno: Deno.env.get("SANDBOX_DENO") });
  await app.load("good", GOOD);
  await playAll(t, cases, async (parts, options) => {
    const report = await app.play(app.write("bad", parts), options);
    strictEqual(app.alive.length, 1);
    return report;
  });
}

Deno.test("the Deno sandbox contains", (t) => playUnderDeno(t, casesFor("process")));

Deno.test("the Deno sandbox, by its permissions alone, contains", async (t) => {
  using _ = bareSandboxes();
  await playUnderDeno(t, casesFor("bare").filter((misdeed) => misdeed.only || BREAKOUTS.includes(misdeed)));
});

async function playInPage(t, page, site, cases) {
  deepStrictEqual(await startGood(page), STARTED);
  await playAll(t, cases, async (parts, options) => {
    site.publish("bad", parts);
    const report = await page.evaluate((options) => globalThis.app.play("bad/plugin.json", options), options);
    strictEqual(await page.evaluate(() => document.querySelectorAll("iframe").length), 1);
    return report;
  });
}

testInEngines("the browser sandbox, by its frame alone, contains", async (page, t) => {
  await using site = await openSite(page, undefined, unconfined);
  // WebKit lets a Worker in an opaque origin open a cache, so there only the confinement stops that.
  const isKnownGap = ({ name }) => page.engine === "WebKit" && name.startsWith("writes to the cache");
  await playInPage(t, page, site, casesFor("frame", BREAKOUTS).filter((misdeed) => !isKnownGap(misdeed)));
});

testInEngines("the browser sandbox contains", async (page, t) => {
  // The page has no policy, so whatever is stopped is stopped by the frame's own.
  await using site = await openSite(page);
  await playInPage(t, page, site, casesFor("frame"));
  if (!page.countWorkers) return;
  await t.step("no Worker is left, not even one that spun", async () => {
    await page.evaluate(() => globalThis.app.host.close());
    await until(async () => await page.countWorkers() === 0);
    deepStrictEqual(await startGood(page), STARTED);
    await until(async () => await page.countWorkers() === 1);
  });
});

Deno.test("a trusted plugin has no sandbox: each escape succeeds, and no process starts", async () => {
  await using target = bait();
  await using app = new DiskTestApp();
  for (const escape of ESCAPES) {
    await using _ = await app.load("own", target.aimed(escape), { trusted: true });
    ok(await app.run("own::Go"), `${escape.name}: ${app.seen.errors}`);
  }
  deepStrictEqual(target.traces(), ["/fetch", "/nested", "loot"]);
  deepStrictEqual(app.pids, []);
});

Deno.test("the hash that pages allow is that of the frame's script", () => {
  strictEqual(SANDBOX_SCRIPT_HASH, `'sha256-${createHash("sha256").update(FRAME_SCRIPT).digest("base64")}'`);
  ok(Deno.readTextFileSync(new URL("../../docs/security.md", import.meta.url)).includes(SANDBOX_SCRIPT_HASH));
});

testInEngines("under a page's policy", async (page, t) => {
  const policy = (scripts, workers = "blob:") =>
    `default-src 'none'; connect-src 'self'; script-src ${scripts}; worker-src ${workers}`;
  await t.step("the hash is enough, and a trusted plugin runs too", async () => {
    await using _ = await openSite(page, policy(`'self' ${SANDBOX_SCRIPT_HASH} blob:`));
    deepStrictEqual(await startGood(page), STARTED);
    deepStrictEqual(await startGood(page, {}, { trusted: true }), STARTED);
  });
  await t.step("so is a nonce, and without it the failure says what to allow", async () => {
    await using _ = await openSite(page, policy("'nonce-abc123' blob:"));
    deepStrictEqual(await startGood(page, { nonce: "abc123" }), STARTED);
    const { failures: [{ cause, message }] } = await startGood(page, { quotas: { startMs: 500 } });
    ok(cause === "sandbox" && message.includes(SANDBOX_SCRIPT_HASH), message);
  });
  await t.step("WebAssembly takes 'wasm-unsafe-eval', and that alone grants it to no plugin", async () => {
    await using site = await openSite(page, policy(`'self' ${SANDBOX_SCRIPT_HASH} blob: 'wasm-unsafe-eval'`));
    for (const needs of [["wasm"], []]) {
      site.publish("good", { manifest: { needs }, body: `await WebAssembly.compile(${ADD_WASM});` });
      deepStrictEqual(await startGood(page, {}, { grantNeeds: true }), { succeeded: !!needs.length, failures: [] });
    }
  });
  await t.step("a Worker that is not allowed is reported", async () => {
    await using _ = await openSite(page, policy(`'self' ${SANDBOX_SCRIPT_HASH} blob:`, "'none'"));
    // WebKit's refusal shows only when the time to start is up.
    const options = page.engine === "WebKit" ? { quotas: { startMs: 1500 } } : {};
    match((await startGood(page, options)).failures[0].message, /worker-src blob:/);
  });
});
