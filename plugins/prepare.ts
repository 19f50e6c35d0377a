import type { Store } from "../mod.ts";
import { servicesOf } from "../runtime/adapter.ts";
import { isPage } from "./builtin.ts";
import { SettingValues } from "./data/settings.ts";
import { PluginStorage } from "./data/storage.ts";
import { checkFileCounts, contentsOf } from "./folder/contents.ts";
import { manifestIn, readFiles } from "./folder/folder.ts";
import { filesOf, type InspectedPlugin } from "./folder/inspect.ts";
import { checkIntegrity } from "./folder/integrity.ts";
import { folderAt } from "./folder/location.ts";
import type { Manifest } from "./folder/manifest.ts";
import { meetNeeds } from "./grant_needs.ts";
import type { HostOptions, LoadOptions, PluginSettings } from "./options.ts";
import { DEFAULTS_WITH_VIEWS, withDefaults } from "./quotas.ts";
import { frameSandbox } from "./sandbox/frame.ts";
import { processSandbox } from "./sandbox/process.ts";
import { trustedWorker } from "./sandbox/trusted.ts";

/** Reads a plugin's files and its stored settings, and works out what it is allowed. It shows nothing. */
export async function preparePlugin(
  location: string | URL | InspectedPlugin,
  host: HostOptions,
  load: LoadOptions,
  shared: Pick<PluginSettings, "ui" | "events" | "spare" | "rank"> & { store: Store },
): Promise<PluginSettings> {
  const quotasFor = (manifest: Manifest) => {
    const defaults = Object.keys(manifest.views).length ? DEFAULTS_WITH_VIEWS : {};
    return meetNeeds(manifest, withDefaults({ ...defaults, ...host.quotas, ...load.quotas }), load);
  };
  const files = filesOf(location) ??
    await readFiles(
      await folderAt(location as string | URL),
      (manifest) => checkFileCounts(manifest, quotasFor(manifest)),
    );
  checkIntegrity(files, load.integrity);
  const manifest = manifestIn(files);
  const quotas = quotasFor(manifest);
  const contents = contentsOf(files, manifest, quotas, host.language);
  const keeper = { id: manifest.id, store: shared.store, quotas, report: servicesOf(shared.ui).report };
  const values = new SettingValues(keeper, contents);
  await values.read();
  return {
    ...host,
    ...load,
    ...shared,
    offeredEvents: host.events ?? [],
    contents,
    quotas,
    values,
    storage: new PluginStorage(keeper),
    wasm: !!manifest.needs.wasm,
    sandbox: load.trusted ? trustedWorker : isPage() ? frameSandbox(host.nonce) : processSandbox(host.deno),
    capsMemory: !load.trusted && !isPage(),
  };
}
