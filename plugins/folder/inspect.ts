import { TearoffError } from "../../mod.ts";
import { faultInFields, joinPath, plainText } from "../../runtime/adapter.ts";
import { readXml } from "../../runtime/plugin_host.ts";
import type { Needs } from "../needs.ts";
import { manifestIn, type PluginFiles, readFiles, textIn } from "./folder.ts";
import { checkIntegrity, integrityOf } from "./integrity.ts";
import { folderAt } from "./location.ts";

/** A plugin that has been read, and not loaded. Given to `load` in place of a location, it loads the very same bytes. */
export interface InspectedPlugin {
  /** As its manifest has it. */
  readonly id: string;
  /** One line, of its author's choosing. */
  readonly name: string;
  /** The same. */
  readonly version: string;
  /** The full path or URL of its manifest. */
  readonly location: string;
  /** One `sha256-…` over the manifest and every file that it names. */
  readonly integrity: string;
  /** The services that it asks for. */
  readonly services: readonly string[];
  /** The events that it asks for. */
  readonly events: readonly string[];
  /** What it cannot work without. */
  readonly needs: Needs;
  /** The paths of the placeholders that its XML fills. Once it runs, it may add to any of the host's slots. */
  readonly slots: readonly string[];
  /** The names of its views. */
  readonly views: readonly string[];
  /** Whether it starts at load or at an event, and not only when the user chooses it. */
  readonly startsByItself: boolean;
}

const filesByPlugin = new WeakMap<object, PluginFiles>();

/** Reads all of a plugin's files, and says what it asks for. It runs nothing. With `integrity`, it refuses other files. */
export async function inspectPlugin(
  location: string | URL,
  options: { readonly integrity?: string } = {},
): Promise<InspectedPlugin> {
  const fault = faultInFields(options, { integrity: "string" });
  if (fault) throw new TearoffError(`Cannot inspect "${location}": ${fault}`);
  const folder = await folderAt(location);
  return inspectFiles(await readFiles(folder), folder.address, options.integrity);
}

export function inspectFiles(files: PluginFiles, location: string, integrity?: string): InspectedPlugin {
  checkIntegrity(files, integrity);
  const { id, name, version, services, events, needs, ui, views, start, startEvents } = manifestIn(files);
  const layout = ui && textIn(files, ui);
  const plugin = Object.freeze({
    id,
    name,
    version,
    location,
    integrity: integrity?.trim() ?? integrityOf(files),
    services,
    events,
    needs,
    slots: layout ? [...new Set(slotsIn(readXml(layout.text, layout.source), ""))] : [],
    views: Object.keys(views).map(plainText),
    startsByItself: start === "eager" || startEvents.length > 0,
  });
  filesByPlugin.set(plugin, files);
  return plugin;
}

/** Undefined unless `inspectPlugin` gave it. */
export function filesOf(plugin: unknown): PluginFiles | undefined {
  return filesByPlugin.get(plugin as object);
}

function slotsIn({ children }: ReturnType<typeof readXml>, parent: string): string[] {
  return children.flatMap((child) => {
    const { name = child.attributes.action ?? child.name } = child.attributes;
    const path = child.name === "ui" ? parent : joinPath(parent, plainText(name));
    return child.name === "placeholder" ? [path] : slotsIn(child, path);
  });
}
