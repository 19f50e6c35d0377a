/**
 * The `tearoff` command.
 *
 * @module
 */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { SourceError, TearoffError } from "../mod.ts";
import { check } from "./check.ts";
import { merge } from "./merge.ts";
import { buildPlugin } from "./plugin_build.ts";
import { newPlugin } from "./plugin_new.ts";
import { preview } from "./preview.ts";
import { describeProblem, print, printError, problemOf } from "./report.ts";

const VERSION = "0.1.0";
const HELP = `usage: tearoff COMMAND

  preview FILE… [--plugin DIR] [--fakes MODULE] [--web] [--watch]
                             open files as working menus
  merge FILE…                print the merged XML
  check FILE|DIR… [--json]   report errors, and clashing mnemonics or keys
  plugin new DIR             write a working TypeScript plugin, and its test
  plugin build DIR           bundle its main.ts, and print its integrity hash
  --help, --version

A FILE is UI XML, a GtkBuilder file, GMenuModel XML or an accel map.
A MODULE exports the "services", "events" and "slots" that plugins get.
Exit codes: 0 for success, 1 for bad input, 2 for bad usage.`;

const TEXT = { type: "string" } as const;
const FLAG = { type: "boolean" } as const;

class UsageError extends Error {}

/** Runs a command line, such as `["check", "menus.xml"]`, and resolves to its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    return await run(args);
  } catch (error) {
    if (error instanceof UsageError) {
      printError(`tearoff: ${error.message}\n\n${HELP}`);
      return 2;
    }
    if (!(error instanceof TearoffError)) throw error;
    printError(error instanceof SourceError ? describeProblem(problemOf(error, "")) : `tearoff: ${error.message}`);
    return 1;
  }
}

async function run([command, ...rest]: readonly string[]): Promise<number> {
  if (command === "help" || [command, ...rest].some((arg) => arg === "--help" || arg === "-h")) print(HELP);
  else if (command === "--version") print(VERSION);
  else if (command === "merge") await merge(parse(rest, {}, "a file to merge").positionals);
  else if (command === "check") {
    const { positionals, values } = parse(rest, { json: FLAG }, "a file or folder to check");
    return await check(positionals, !!values.json) ? 0 : 1;
  } else if (command === "preview") {
    const options = { plugin: { ...TEXT, multiple: true }, fakes: TEXT, web: FLAG, watch: FLAG } as const;
    const { positionals, values } = parse(rest, options);
    if (!positionals.length && !values.plugin) throw new UsageError("give a file or a plugin to preview.");
    const folder = positionals.find((path) => existsSync(join(path, "plugin.json")));
    if (folder) throw new UsageError(`"${folder}" is a plugin. Put --plugin before it.`);
    await preview(positionals, { ...values, plugins: values.plugin ?? [] });
  } else if (command === "plugin") {
    const [verb, folder, extra] = parse(rest, {}).positionals;
    if (!folder || extra || (verb !== "new" && verb !== "build")) {
      throw new UsageError("say plugin new DIR, or plugin build DIR.");
    }
    await (verb === "new" ? newPlugin : buildPlugin)(folder);
  } else throw new UsageError(command ? `"${command}" is not a command.` : "give a command.");
  return 0;
}

function parse<const Options extends ParseArgsConfig["options"]>(args: string[], options: Options, needed?: string) {
  try {
    const parsed = parseArgs({ args, options, allowPositionals: true });
    if (needed && !parsed.positionals.length) throw new Error(`give ${needed}.`);
    return parsed;
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/ To specify a positional.*/s, ""));
  }
}
