// What the user has decided about each plugin, and the copies of those that they installed.

import { type Store, TearoffError } from "../../mod.ts";
import { faultInFields } from "../../runtime/adapter.ts";
import { isRecord } from "../../runtime/plugin_host.ts";
import { isBytes } from "../bytes.ts";
import { readStored, VERSION } from "../data/stored_file.ts";
import { storedNameOf } from "../data/stored_values.ts";
import type { PluginFile } from "../folder/folder.ts";
import { filesOf, type InspectedPlugin, inspectFiles } from "../folder/inspect.ts";
import { encode } from "../json.ts";
import { faultInNeed } from "../needs.ts";
import type { Permissions } from "./permissions.ts";

export interface Installation extends Pick<InspectedPlugin, "name" | "version" | "location" | "integrity"> {
  /** Whether the hash was given, and not only worked out. */
  readonly isPinned: boolean;
  readonly granted: Permissions;
}

export interface PluginRecord {
  readonly state?: "off" | "removed";
  readonly installed?: Installation;
  /** All that it asked for when the user last said no, or removed it. */
  readonly refused?: Permissions;
}

type RecordsFile = { readonly plugins: Readonly<Record<string, PluginRecord>> };

const NAME = "plugins/choices.json";
const INSTALLATION = {
  name: "string",
  version: "string",
  location: "string",
  integrity: "string",
  isPinned: "boolean",
};

/** `{"version":1,"plugins":{…}}`. A change holds at once, and is then made to what is stored, so another copy's stay. */
export class Records {
  #store: Store;
  #all = new Map<string, PluginRecord>();
  #saving: Promise<unknown> = Promise.resolve();

  constructor(store: Store) {
    this.#store = store;
  }

  get ids(): string[] {
    return [...this.#all.keys()];
  }

  of(id: string): PluginRecord {
    return this.#all.get(id) ?? {};
  }

  async read(): Promise<void> {
    await this.#saving;
    this.#all = new Map(Object.entries(parse(await this.#store.read(NAME)).plugins));
  }

  change(id: string, changes: PluginRecord): Promise<void> {
    this.#all.set(id, { ...this.of(id), ...changes });
    const saved = this.#saving.then(() =>
      this.#store.update(NAME, (text) => {
        const file = parse(text);
        const plugins = { ...file.plugins, [id]: { ...file.plugins[id], ...changes } };
        return `${JSON.stringify({ version: VERSION, ...file, plugins }, null, 2)}\n`;
      })
    );
    this.#saving = saved.catch(() => {});
    return saved;
  }
}

function parse(text: string | undefined): RecordsFile {
  return text?.trim() ? readStored(text, NAME, "plugins", faultInRecord) : { plugins: {} };
}

function faultInRecord(record: unknown): string | undefined {
  if (!isRecord(record)) return "an object is needed.";
  const { state, installed, refused } = record;
  if (state !== undefined && state !== "off" && state !== "removed") return '"state" is "off" or "removed".';
  const fault = refused === undefined ? undefined : faultInPermissions("refused", refused);
  if (fault || installed === undefined) return fault;
  if (!isRecord(installed)) return '"installed" must be an object.';
  const known = Object.fromEntries(Object.keys(INSTALLATION).map((field) => [field, installed[field] ?? null]));
  return faultInFields(known, INSTALLATION) ?? faultInPermissions("granted", installed.granted);
}

function faultInPermissions(field: string, permissions: unknown): string | undefined {
  const { services, events, needs } = isRecord(permissions) ? permissions : {} as Record<string, unknown>;
  if (!Array.isArray(services) || !Array.isArray(events) || !isRecord(needs)) {
    return `"${field}" must have the lists "services" and "events", and the object "needs".`;
  }
  return Object.entries(needs).map(([name, size]) => faultInNeed(name, size)).find((fault) => fault);
}

/** The hash is in the name, so that an update that is cut short leaves the old copy whole. */
export function nameOfCopy(id: string, integrity: string): string {
  return storedNameOf(
    "files",
    `${id}-${integrity.slice("sha256-".length).replace(/\W/g, "").slice(0, 16).toLowerCase()}`,
  );
}

export function writeCopy(store: Store, plugin: InspectedPlugin): Promise<void> {
  const { text } = encode({ version: VERSION, files: { ...filesOf(plugin) } }, { size: Infinity, description: "" });
  return store.update(nameOfCopy(plugin.id, plugin.integrity), () => `${text}\n`);
}

export async function readCopy(
  store: Store,
  id: string,
  { location, integrity }: Installation,
): Promise<InspectedPlugin> {
  const name = nameOfCopy(id, integrity);
  const text = await store.read(name);
  const check = (file: unknown) => isRecord(file) && isBytes(file.bytes) ? undefined : '"bytes" are needed.';
  const files = Object.values(text ? readStored<{ files: PluginFile[] }>(text, name, "files", check).files : []);
  if (!files.length) throw new TearoffError(`Cannot load "${id}": its copy "${name}" has gone. Install it again.`);
  return inspectFiles(files, location, integrity);
}
