import type { Item, UiManager } from "../../mod.ts";
import { PREPARE } from "../protocol.ts";
import type { Quotas } from "../quotas.ts";
import type { Connection, Listener, Sandbox } from "./sandbox.ts";

/** How long an unused sandbox stays after the user last moved in its menu, and after that closed. */
const OPEN_MENU_MS = 10_000;
const CLOSED_MENU_MS = 1000;

/** What decides a plugin's sandbox. */
interface SandboxSettings {
  readonly sandbox: Sandbox;
  readonly quotas: Quotas;
  readonly wasm: boolean;
  readonly trusted?: boolean;
}

interface Started {
  /** It suits any plugin with the same key. */
  readonly key: string;
  /** Absent if it has failed. */
  connection?: Connection;
  listener?: Listener;
}

/**
 * One empty sandbox, which starts while a dormant plugin's item is in an open menu, so that choosing the item need not
 * wait. It is given nothing of any plugin's until then, and keeps no program running.
 */
export class SpareSandbox {
  #ui: UiManager;
  #findDormant: (id: string) => SandboxSettings | undefined;
  #groupsByItems = new WeakMap<readonly Item[], string[]>();
  #started: Started | undefined;
  #isWanted = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #stopWatching: (() => void) | undefined;
  #closing: Promise<unknown> = Promise.resolve();

  constructor(ui: UiManager, findDormant: (id: string) => SandboxSettings | undefined) {
    this.#ui = ui;
    this.#findDormant = findDormant;
  }

  watchMenus(): void {
    this.#stopWatching ??= this.#ui.on("update", ({ shellsChanged }) => void (shellsChanged.size && this.#update()));
  }

  /** The spare sandbox if it suits the plugin, else a new one. */
  open(settings: SandboxSettings, listener: Listener): Connection {
    const started = this.#started;
    if (!started?.connection || started.key !== keyOf(settings)) {
      return settings.sandbox(settings.quotas, listener, settings.wasm);
    }
    clearTimeout(this.#timer);
    this.#started = undefined;
    started.listener = listener;
    started.connection.keepAlive?.(true);
    return started.connection;
  }

  /** Stops watching. Resolves when nothing of the sandbox is left. */
  async close(): Promise<void> {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.#discard();
    await this.#closing;
  }

  #update(): void {
    const [likeliest, ...others] = this.#candidates();
    const wasWanted = this.#isWanted;
    this.#isWanted = !!likeliest;
    if (!likeliest) return void (wasWanted && this.#discardAfter(CLOSED_MENU_MS));
    // Moving through a menu must not start one process after another.
    if (![likeliest, ...others].some((settings) => keyOf(settings) === this.#started?.key)) this.#start(likeliest);
    this.#discardAfter(OPEN_MENU_MS);
  }

  /** The dormant plugins with an item in a popped-up menu, from the innermost. */
  #candidates(): SandboxSettings[] {
    const menus = this.#ui.menus.views.filter(({ kind }) => kind === "menu").reverse();
    const found = menus.flatMap(({ items }) => this.#groupsIn(items)).flatMap((id) => this.#findDormant(id) ?? []);
    return found.filter(({ trusted }) => !trusted);
  }

  #groupsIn(items: readonly Item[]): string[] {
    const groups = this.#groupsByItems.get(items) ??
      [...new Set(items.flatMap(({ action, enabled }) => enabled && action ? action.group.name : []))];
    this.#groupsByItems.set(items, groups);
    return groups;
  }

  #start(settings: SandboxSettings): void {
    this.#discard();
    const started: Started = { key: keyOf(settings) };
    this.#started = started;
    const listener: Listener = {
      receive: (text) => started.listener?.receive(text),
      rest: (isResting) => started.listener?.rest(isResting),
      stop: (stop) => started.listener ? started.listener.stop(stop) : this.#end(started),
    };
    try {
      started.connection = settings.sandbox(settings.quotas, listener, settings.wasm);
      started.connection.keepAlive?.(false);
      started.connection.send(PREPARE);
    } catch { /* The plugin's own start will report it. */ }
  }

  #discardAfter(ms: number): void {
    clearTimeout(this.#timer);
    if (!this.#started) return;
    this.#timer = setTimeout(() => this.#discard(), ms);
    (this.#timer as { unref?(): void }).unref?.();
  }

  #discard(): void {
    clearTimeout(this.#timer);
    if (this.#started) this.#end(this.#started);
    this.#started = undefined;
  }

  #end(started: Started): void {
    // Its end may be awaited.
    started.connection?.keepAlive?.(true);
    const closed = started.connection?.close();
    started.connection = undefined;
    this.#closing = this.#closing.then(() => closed);
  }
}

function keyOf({ sandbox, quotas, wasm, trusted = false }: SandboxSettings): string {
  // A sandbox reads these two quotas alone. The rest reach its Worker with the plugin.
  return JSON.stringify([quotas.memoryMb, quotas.messageSize, wasm && !sandbox.ignoresWasm, trusted]);
}
