/**
 * Replaces `Worker` with one that runs `prelude` before the given script, since a new Worker has every global again.
 * The plugin may rewrite any built-in, so this uses only what it took beforehand, and objects that inherit nothing.
 */
export function confineNestedWorkers(prelude: string): void {
  const { Worker: NativeWorker, Blob, Symbol: { iterator } } = globalThis;
  const { createObjectURL, revokeObjectURL } = URL;
  const { construct } = Reflect;
  const { stringify } = JSON;
  const inUse: Record<string, boolean> = Object.create(null);

  function urlOf(code: string): string {
    let taken = 0;
    const next = () => ({ done: taken++ > 0, value: code });
    const parts = { __proto__: null, [iterator]: () => ({ __proto__: null, next }) };
    return createObjectURL(construct(Blob, [parts, { __proto__: null, type: "text/javascript" }]));
  }

  function Worker(script: string | URL, options?: WorkerOptions): unknown {
    const url = `${script}`;
    const type = options?.type === "module" ? "module" : "classic";
    const code = type === "module"
      ? `import ${stringify(urlOf(prelude))}; import ${stringify(url)};`
      : `${prelude} importScripts(${stringify(url)});`;
    inUse[url] = true;
    return construct(NativeWorker, [urlOf(code), { __proto__: null, type, name: options?.name ?? "" }], new.target);
  }

  Worker.prototype = NativeWorker.prototype;
  Worker.prototype.constructor = Worker;
  Object.assign(globalThis, { Worker });
  // It is usual to revoke a Worker's URL at once, but here its script is loaded later.
  URL.revokeObjectURL = (url) => void (inUse[url] || revokeObjectURL(url));
}
