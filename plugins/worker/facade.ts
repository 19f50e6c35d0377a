import type { Remote } from "comlink";
import type { Host } from "../guest.ts";
import type { GuestMethods, HostMethods } from "../protocol.ts";

type Handler = (argument: unknown) => unknown;

const handlers = new Map<string, Handler>();
/** Which call to `addActions` each action came from, so that an old undo leaves a newer namesake alone. */
const origins = new Map<string, object>();
let lastChoice = 0;

/** Runs one of the plugin's handlers, for the host. */
export function runHandler(...[action, argument, isOptional, choice]: Parameters<GuestMethods["run"]>): unknown {
  lastChoice = Math.max(lastChoice, choice);
  const handler = handlers.get(action);
  if (handler) return handler(argument);
  if (!isOptional) throw new Error(`it has no handler. Call host.on(${JSON.stringify(action)}, …) in activate.`);
}

/** The `Host` that a plugin is given. Its functions stay here, and the rest crosses as data. */
export function createHost(remote: Remote<HostMethods>): Host {
  const host: Host = {
    services: anyName((name) => anyName((method) => (...args: unknown[]) => remote.service(name, method, ...args))),
    on(action, handler) {
      if (typeof handler !== "function") throw new TypeError(`Cannot handle "${action}": give a function.`);
      handlers.set(action, handler as Handler);
      return () => void (handlers.get(action) === handler && handlers.delete(action));
    },
    async addActions(specs) {
      const entries = Object.entries(specs as Record<string, { run?: unknown; changed?: unknown }>);
      // `true` stands in for a handler, so that the host can say when an action has the wrong one.
      const marked = entries.map(([name, spec]) => [
        name,
        spec?.run || spec?.changed ? { ...spec, run: mark(spec.run), changed: mark(spec.changed) } : spec,
      ]);
      await remote.addActions(Object.fromEntries(marked), lastChoice);
      for (const [name, { run, changed }] of entries) {
        origins.set(name, entries);
        if (run ?? changed) handlers.set(name, (run ?? changed) as Handler);
      }
      return async () => {
        await Promise.all(entries.map(([name]) => origins.get(name) === entries && host.removeAction(name)));
      };
    },
    updateAction: (name, changes) => remote.updateAction(name, changes, lastChoice),
    async removeAction(name) {
      origins.delete(name);
      await remote.removeAction(name);
      handlers.delete(name);
    },
    async merge(xml) {
      const id = await remote.merge(xml);
      return { unmerge: () => remote.unmerge(id) };
    },
    context: () => remote.context() as never,
    notify: (text) => remote.notify(text),
    confirm: (title, options) => remote.confirm(title, !!options?.destructive),
    prompt: (title, options) => remote.prompt(title, options?.text),
    pick: async (title, choices) => choices[await remote.pick(title, choices) ?? -1],
  };
  return host;
}

function mark(handler: unknown): unknown {
  return typeof handler === "function" || handler;
}

/** An object that has every member, so that it is the host which says why a call is refused. */
function anyName<Member>(member: (name: string) => Member): Record<string, Member> {
  const isAsked = (name: unknown) => typeof name === "string" && name !== "then" && name !== "toJSON";
  return new Proxy({}, { get: (_, name) => isAsked(name) ? member(name as string) : undefined });
}
