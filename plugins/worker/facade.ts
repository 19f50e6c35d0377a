import type { Remote } from "comlink";
import type { Host } from "../guest.ts";
import type { GuestCall, HostMethods } from "../protocol.ts";
import { cancel } from "./cancellation.ts";
import type { HostEndpoint } from "./endpoint.ts";
import { followingAnswers, heardEdits, hearEdits } from "./heard_edits.ts";
import { addListener, askListeners, tellListeners } from "./listeners.ts";
import { progressThrough } from "./progress.ts";
import { linesInMain } from "./stacks.ts";

type Handler = (...args: unknown[]) => unknown;

const HANDLER_FIELDS = ["run", "changed", "items"];

const handlers = new Map<string, Handler>();
/** The `items` that came with `addActions`, beside which an action may have a `run`. */
const fillers = new Map<string, Handler>();
/** Which call to `addActions` each action came from, so that an old undo leaves a newer namesake alone. */
const origins = new Map<string, object>();
/** The menus that are being filled, by the ids of their calls. */
const fillings = new Map<number, AbortController>();
let lastChoice = 0;

/** Runs one of the plugin's handlers, for the host. */
export async function runHandler(remote: Remote<HostMethods>, call: GuestCall, id: number): Promise<void> {
  lastChoice = Math.max(lastChoice, call.choice ?? 0);
  hearEdits(call.edits);
  const result = await (call.to === "action" && call.wantsReply ? fillMenu(call, id) : dispatch(call));
  if (call.wantsReply && result !== undefined) await remote.reply(id, result);
}

export function abandonFilling(id: number): void {
  cancel(fillings.get(id), "The menu has closed.");
}

async function fillMenu(call: GuestCall, id: number): Promise<unknown> {
  const filling = new AbortController();
  fillings.set(id, filling);
  try {
    return await dispatch({ ...call, args: [call.args[0], { signal: filling.signal }] });
  } finally {
    fillings.delete(id);
  }
}

function dispatch({ to, name, args, isOptional, wantsReply }: GuestCall): unknown {
  if (to === "event") return (wantsReply ? askListeners : tellListeners)(name, args[0]);
  const handler = (wantsReply && fillers.get(name)) || handlers.get(name);
  if (handler) return handler(...args);
  if (!isOptional) throw new Error(`it has no handler. Call host.on(${JSON.stringify(name)}, …) in activate.`);
}

/** The `Host` that a plugin is given. Its functions stay here, and the rest crosses as data. */
export function createHost(methods: Remote<HostMethods>, endpoint: HostEndpoint): Host {
  const remote = followingAnswers(blamingCallers(methods));
  const host: Host = {
    services: anyName((name) => anyName((method) => (...args: unknown[]) => remote.service(name, method, ...args))),
    on(action, handler) {
      if (typeof handler !== "function") throw new TypeError(`Cannot handle "${action}": give a function.`);
      handlers.set(action, handler as Handler);
      return () => void (handlers.get(action) === handler && handlers.delete(action));
    },
    async addActions(specs) {
      const entries = Object.entries(specs as Record<string, Record<string, unknown>>);
      await remote.addActions(Object.fromEntries(entries.map(([name, spec]) => [name, marked(spec)])), lastChoice);
      for (const [name, spec] of entries) {
        origins.set(name, entries);
        const handler = spec.run ?? spec.changed;
        if (handler) handlers.set(name, handler as Handler);
        if (typeof spec.items === "function") fillers.set(name, spec.items as Handler);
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
      fillers.delete(name);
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
    form: (title, fields, options) => remote.form(title, fields, options?.values) as never,
    show: (view, blocks) => remote.show(view, blocks, heardEdits()),
    listen(event: string, listener: (data: never) => unknown) {
      if (typeof listener !== "function") throw new TypeError(`Cannot listen to "${event}": give a function.`);
      remote.listen(event).catch(() => {});
      return addListener(event, listener as Handler);
    },
    settings: () => remote.settings() as never,
    storage: {
      get: (key) => remote.getStored(key) as never,
      set: (key, value) => remote.setStored(key, value),
      delete: (key) => remote.setStored(key, undefined),
    },
    progress: progressThrough(remote, endpoint),
  };
  return host;
}

/** The same methods, whose refusals have the stack of the call. Their own shows only the arrival of a message. */
function blamingCallers(methods: Remote<HostMethods>): Remote<HostMethods> {
  return anyName((name) => (...args: unknown[]) => {
    const call = new Error();
    return Reflect.get(methods, name)(...args).catch((refusal: unknown) => {
      if (refusal instanceof Error) refusal.stack = [`${refusal}`, ...linesInMain(call)].join("\n");
      throw refusal;
    });
  }) as never;
}

/** `true` stands in for a handler, so that the host can say when an action has the wrong one. */
function marked(spec: Record<string, unknown>): unknown {
  const fields = HANDLER_FIELDS.filter((field) => typeof spec?.[field] === "function");
  return fields.length ? { ...spec, ...Object.fromEntries(fields.map((field) => [field, true])) } : spec;
}

/** An object that has every member, so that it is the host which says why a call is refused. */
function anyName<Member>(member: (name: string) => Member): Record<string, Member> {
  const isAsked = (name: unknown) => typeof name === "string" && name !== "then" && name !== "toJSON";
  return new Proxy({}, { get: (_, name) => isAsked(name) ? member(name as string) : undefined });
}
