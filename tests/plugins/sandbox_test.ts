import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { SANDBOX_SCRIPT_HASH } from "@tearoff/menus/plugins";
import { FRAME_SCRIPT } from "../../plugins/sandbox/frame.ts";
import { bundle, lackingChromium, launch, serve } from "../support/browser.ts";
import { scratchFolder } from "../support/tools.ts";
import { ESCAPES, judge, MISBEHAVIOUR } from "./misbehaviour.ts";
import { filesOf, until } from "./stage.ts";
import { DiskStage, writeFiles } from "./support.ts";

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

async function playAll(t, sandbox, play) {
  await using target = bait();
  for (const misdeed of MISBEHAVIOUR.filter(({ only = sandbox }) => only === sandbox)) {
    await t.step(`a plugin that ${misdeed.name}`, async () => {
      const { quotas, grant, dismisses, cause } = misdeed;
      judge(await play(target.aimed(misdeed), { quotas, grant, dismisses, isStopped: !!cause }), misdeed);
      deepStrictEqual(target.traces(), []);
    });
  }
}

/** A page that has `Stage`, and the plugin "good" at /good/. */
async function openPage(policy) {
  const files = {
    "/": '<!doctype html><script type="module" src="main.js" nonce="abc123"></script>',
    "/main.js": await (openPage.script ??= bundle(new URL("page.ts", import.meta.url), ["--minify"])),
  };
  const publish = (id, parts) => {
    for (const [name, text] of Object.entries(filesOf(id, parts))) files[`/${id}/${name}`] = text;
  };
  publish("good", GOOD);
  const server = serve(files, policy ? { "content-security-policy": policy } : {});
  const browser = await launch();
  const page = await browser.newPage();
  await page.goto(server.url);
  return { page, publish, [Symbol.asyncDispose]: () => browser.close().then(server.close) };
}

/** Starts the plugin "good" in the page, and gives the failures. */
function startGood(page, options = {}, loadOptions = {}) {
  return page.evaluate(async ([options, loadOptions]) => {
    const stage = globalThis.stage = new globalThis.Stage(options);
    await stage.host.load("good", loadOptions);
    return { succeeded: await stage.run("good::Go"), failures: stage.seen.failures };
  }, [options, loadOptions]);
}

const STARTED = { succeeded: true, failures: [] };

Deno.test("the Deno sandbox contains", async (t) => {
  await using stage = new DiskStage();
  await stage.load("good", GOOD);
  await playAll(t, "process", async (parts, options) => {
    const report = await stage.play(stage.write("bad", parts), options);
    strictEqual(stage.alive.length, 1);
    return report;
  });
});

Deno.test("the browser sandbox contains", { ignore: lackingChromium() }, async (t) => {
  // The page has no policy, so whatever is stopped is stopped by the frame's own.
  await using site = await openPage();
  const { page } = site;
  deepStrictEqual(await startGood(page), STARTED);
  await playAll(t, "frame", async (parts, options) => {
    site.publish("bad", parts);
    const report = await page.evaluate((options) => globalThis.stage.play("bad/plugin.json", options), options);
    strictEqual(await page.locator("iframe").count(), 1);
    return report;
  });
  await t.step("no Worker is left, not even one that spun", async () => {
    await page.evaluate(() => globalThis.stage.host.close());
    const inspector = await page.context().browser().newBrowserCDPSession();
    const workers = async () =>
      (await inspector.send("Target.getTargets")).targetInfos.filter((t) => t.type === "worker");
    await until(async () => !(await workers()).length);
    deepStrictEqual(await startGood(page), STARTED);
    await until(async () => (await workers()).length === 1);
  });
});

Deno.test("a trusted plugin has no sandbox: each escape succeeds, and no process starts", async () => {
  await using target = bait();
  await using stage = new DiskStage();
  for (const escape of ESCAPES) {
    await using _ = await stage.load("own", target.aimed(escape), { trusted: true });
    ok(await stage.run("own::Go"), `${escape.name}: ${stage.seen.errors}`);
  }
  deepStrictEqual(target.traces(), ["/fetch", "/nested", "loot"]);
  deepStrictEqual(stage.pids, []);
});

Deno.test("the hash that pages allow is that of the frame's script", () => {
  strictEqual(SANDBOX_SCRIPT_HASH, `'sha256-${createHash("sha256").update(FRAME_SCRIPT).digest("base64")}'`);
  ok(Deno.readTextFileSync(new URL("../../docs/security.md", import.meta.url)).includes(SANDBOX_SCRIPT_HASH));
});

Deno.test("under a page's policy", { ignore: lackingChromium() }, async (t) => {
  const policy = (scripts, workers = "blob:") =>
    `default-src 'none'; connect-src 'self'; script-src ${scripts}; worker-src ${workers}`;
  await t.step("the hash is enough, and a trusted plugin runs too", async () => {
    await using site = await openPage(policy(`'self' ${SANDBOX_SCRIPT_HASH} blob:`));
    deepStrictEqual(await startGood(site.page), STARTED);
    deepStrictEqual(await startGood(site.page, {}, { trusted: true }), STARTED);
  });
  await t.step("so is a nonce, and without it the failure says what to allow", async () => {
    await using site = await openPage(policy("'nonce-abc123' blob:"));
    deepStrictEqual(await startGood(site.page, { nonce: "abc123" }), STARTED);
    const { failures: [{ cause, message }] } = await startGood(site.page, { quotas: { startMs: 500 } });
    ok(cause === "sandbox" && message.includes(SANDBOX_SCRIPT_HASH), message);
  });
  await t.step("a Worker that is not allowed is reported", async () => {
    await using site = await openPage(policy(`'self' ${SANDBOX_SCRIPT_HASH} blob:`, "'none'"));
    match((await startGood(site.page)).failures[0].message, /worker-src blob:/);
  });
});
