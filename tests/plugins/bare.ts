/** Any text that holds the Worker's code, with the confinement made to do nothing. */
export function unconfined(text) {
  return text.replace("function confinement(){", "$&return;");
}

/**
 * Until disposed, sandboxes start bare: their plugins keep `Deno` and the `node:` modules, and so meet only the
 * process's permissions, as one would that had found a way round the confinement.
 */
export function bareSandboxes() {
  const { Command } = Deno;
  Deno.Command = class extends Command {
    constructor(command, options) {
      super(command, { ...options, args: options.args?.filter((arg) => !arg.startsWith("--import-map")) });
    }
    spawn() {
      const child = super.spawn();
      const writer = child.stdin.getWriter();
      const write = (bytes) => writer.write(new TextEncoder().encode(unconfined(new TextDecoder().decode(bytes))));
      return Object.defineProperty(child, "stdin", {
        value: new WritableStream({ write, abort: () => writer.abort() }),
      });
    }
  };
  return { [Symbol.dispose]: () => void (Deno.Command = Command) };
}
