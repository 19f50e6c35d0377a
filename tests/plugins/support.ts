import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { scratchFolder } from "../support/tools.ts";
import { filesOf, TestApp } from "./test_app.ts";

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  try {
    // Where nothing adopts orphans, one that has ended stays listed.
    return !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  } catch {
    return Deno.build.os !== "linux";
  }
}

/** A test app under Deno, with a folder for plugins and a list of the sandboxes that it started. Declare it `await using`. */
export class DiskTestApp extends TestApp {
  pids = [];
  #scratch = scratchFolder();
  #Command = Deno.Command;

  constructor(options) {
    super(options);
    const { pids } = this;
    Deno.Command = class extends this.#Command {
      #isSandbox;
      constructor(command, options) {
        super(command, options);
        this.#isSandbox = !!options?.args?.includes("run");
      }
      spawn() {
        const child = super.spawn();
        if (this.#isSandbox) pids.push(child.pid);
        return child;
      }
    };
  }

  get folder() {
    return this.#scratch.path;
  }

  get alive() {
    return this.pids.filter(isAlive);
  }

  /** Writes a plugin, and gives its folder. */
  write(id, parts) {
    return writeFiles(join(this.folder, id), filesOf(id, parts));
  }

  load(id, parts, options) {
    return this.host.load(this.write(id, parts), options);
  }

  async [Symbol.asyncDispose]() {
    await this.host.close();
    Deno.Command = this.#Command;
    this.#scratch[Symbol.dispose]();
  }
}
