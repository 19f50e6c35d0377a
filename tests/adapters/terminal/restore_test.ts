// deno-lint-ignore-file no-control-regex
import { doesNotMatch, match, ok, strictEqual } from "node:assert/strict";
import { join } from "node:path";
import { lacking, ROOT, scratchFolder } from "../../support/tools.ts";
import { inPty, lacksPty, quote, SETTINGS } from "./pty.ts";

const PROGRAM = join(ROOT, "tests/adapters/terminal/program.ts");
const DENO = quote(Deno.execPath(), "run", "-A", PROGRAM);

async function started(command, env) {
  const pty = inPty(command, env);
  const [, pid] = await pty.see(/pid (\d+) on 100x30/);
  strictEqual(pty.terminal.buffer.active.type, "alternate");
  return Object.assign(pty, { pid: Number(pid) });
}

async function checkEndings(test, command) {
  for (
    const [name, cause, status, message] of [
      ["unmounting", "u", 0],
      ["exit", "x", 3],
      ["an uncaught error", "t", 1, /thrown from a timer/],
      ["an unhandled rejection", "r", 1, /rejected unheard/],
      ["an unbound Ctrl+C", "\x03", 130],
      ["SIGINT", "SIGINT", 130],
      ["SIGTERM", "SIGTERM", 143],
      ["SIGHUP", "SIGHUP", 129],
    ]
  ) {
    await test.step(`on ${name}`, async () => {
      await using pty = await started(command);
      await (cause.startsWith("SIG") ? Deno.kill(pty.pid, cause) : pty.type(cause));
      strictEqual(await pty.end(), status);
      if (message) match(pty.text, message);
    });
  }

  await test.step("before the application's own signal listener, which decides the exit", async () => {
    await using pty = await started(command);
    await pty.type("s");
    await pty.see(/listening/);
    Deno.kill(pty.pid, "SIGTERM");
    strictEqual(await pty.end(), 7);
    match(pty.text, /heard the signal/);
  });

  for (const cause of ["Ctrl+Z", "SIGTSTP"]) {
    await test.step(`while stopped by ${cause}, and taken again at its new size`, async () => {
      await using pty = await started(`set -m; ${command}; ${SETTINGS}; echo waiting; read line; stty cols 90; fg`);
      await (cause === "SIGTSTP" ? Deno.kill(pty.pid, cause) : pty.type("\x1a"));
      await pty.see(/waiting/);
      pty.checkRestored();
      await pty.type("\n");
      await pty.see(/ File[^]*on 90x30/);
      await pty.type("u");
      strictEqual(await pty.end(), 0);
    });
  }

  await test.step("and ends on kill %1, also after bg", async () => {
    const gone = "while grep -qs '^State:.[^Z]' /proc/$job/status; do sleep 0.1; done";
    const stopped = "until grep -q '^State:.T' /proc/$job/status; do sleep 0.1; done";
    const script = `set -m; ${command}; job=$(jobs -p); bg; ${stopped}; kill %1; kill -CONT $job; ${gone}`;
    await using pty = await started(quote("bash", "-c", script));
    await pty.type("\x1a");
    await pty.end();
  });

  await test.step("with no answer left for the shell", async () => {
    const left = `stty -icanon min 0 time 5; echo "left <$(cat)>"; stty icanon min 1 time 0`;
    await using pty = inPty(`${command}; ${left}`, {}, 100);
    await pty.see(/pid/);
    await pty.type("q");
    await pty.end();
    match(pty.text, /^left <>$/m);
  });

  await test.step("to a program that borrows it, which gets every key and Ctrl+C", async () => {
    await using pty = await started(command);
    for (const [key, typed, outcome] of [["b", "41\n", 41], ["k", "42\n", 42], ["k", "\x03", "SIGINT"]]) {
      await pty.type(key);
      await pty.see(/borrowed\s*$/);
      pty.checkRestored();
      await pty.type(typed);
      await pty.see(new RegExp(` File[^]*back with ${outcome}`));
    }
    await pty.type("u");
    strictEqual(await pty.end(), 0);
  });

  await test.step("when the job stops while it is lent", async () => {
    await using pty = await started(`set -m; ${command}; echo waiting; read line; fg`);
    await pty.type("k");
    await pty.see(/borrowed/);
    await pty.type("\x1a");
    await pty.see(/waiting/);
    await pty.type("\n43\n");
    await pty.see(/back with 43/);
  });

  for (const [keys, argument] of [["/dev/tty", ""], ["the application's stream", "own-stream"]]) {
    await test.step(`with keys from ${keys} beside a pipe, which stays the application's`, async () => {
      await using pty = await started(`echo some data | ${command} ${argument}`);
      await pty.type("p");
      await pty.see(/back with some data/);
      await pty.type("b");
      await pty.see(/borrowed/);
      await pty.type("44\n");
      await pty.see(/back with 44/);
      await pty.type("u");
      strictEqual(await pty.end(), 0);
    });
  }

  await test.step("with what the console was given meanwhile, which never touches the screen", async () => {
    await using pty = await started(command);
    await pty.type("lf");
    await pty.see(/│ the handler failed │/);
    doesNotMatch(pty.output, /logged while|Error:/);
    await pty.type("u");
    await pty.end();
    match(pty.text, /logged while mounted\n.*Error: the handler failed\n +at /);
  });
}

Deno.test("Deno gives the terminal back", { ignore: lacksPty }, (test) => checkEndings(test, DENO));

Deno.test("Node gives the terminal back", { ignore: lacksPty || lacking("node") }, async (test) => {
  using folder = scratchFolder();
  const bundle = join(folder.path, "program.mjs");
  const args = ["bundle", "-q", "-o", bundle, PROGRAM];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  ok(success, new TextDecoder().decode(stderr));
  await checkEndings(test, quote("node", bundle));
});

Deno.test(
  "Ctrl+Z under deno task stops the whole job, so that the shell comes back",
  { ignore: lacksPty },
  async () => {
    const task = quote(Deno.execPath(), "task", "--eval", DENO);
    await using pty = await started(`set -m; ${task}; echo waiting; read line; fg`);
    await pty.type("\x1a");
    await pty.see(/waiting/);
    await pty.type("\n");
    await pty.see(/ File[^]*pid/);
    await pty.type("u");
    strictEqual(await pty.end(), 0);
  },
);

Deno.test(
  "with only --allow-env, Ctrl+Z is refused in a notice and Ctrl+C still ends it",
  { ignore: lacksPty },
  async () => {
    await using pty = await started(quote(Deno.execPath(), "run", "--no-prompt", "--allow-env", PROGRAM));
    await pty.type("\x1a");
    await pty.see(/Cannot suspend/);
    await pty.type("\x03");
    strictEqual(await pty.end(), 130);
  },
);

Deno.test("a resize of the real terminal draws a new frame", { ignore: lacksPty }, async () => {
  await using pty = await started(`tty; ${DENO}`);
  const [device] = /\/dev\/pts\/\d+/.exec(pty.output);
  await new Deno.Command("stty", { args: ["-F", device, "rows", "20"] }).output();
  await pty.see(/on 100x20/);
});

Deno.test("NO_COLOR and a locale without UTF-8 are honoured", { ignore: lacksPty }, async () => {
  for (const [env, hasColor, corner] of [[{}, true, "╭"], [{ NO_COLOR: "1", LC_ALL: "C" }, false, "+"]]) {
    await using pty = await started(DENO, env);
    await pty.type("\x1bf");
    strictEqual((await pty.see(/^(.)[-─]{5}/m))[1], corner);
    strictEqual(/\x1b\[[\d;]*38;5/.test(pty.output), hasColor);
  }
});

Deno.test("with no terminal, or a dumb one, mounting says so and writes nothing", { ignore: lacksPty }, async () => {
  for (
    const [command, message] of [
      [`${DENO} < /dev/null`, /the input is not a terminal/],
      [`${DENO} | cat`, /the output is not a terminal/],
      [`TERM=dumb ${DENO}`, /TERM is "dumb"/],
    ]
  ) {
    await using pty = inPty(command);
    await pty.end();
    match(pty.output, message);
    doesNotMatch(pty.output, /\x1b\[\?1049/);
  }
});
