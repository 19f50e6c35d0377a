import { describeQuota, type Quotas } from "../quotas.ts";
import { type PluginFiles, textIn } from "./folder.ts";
import { iconFor, readIcon } from "./icons.ts";
import { readTranslations, translatorFor } from "./locales.ts";
import type { Manifest } from "./manifest.ts";

/** All that the host ever reads of a plugin. */
export interface Contents {
  readonly manifest: Manifest;
  readonly code: string;
  readonly ui?: { readonly xml: string; readonly source: string };
  /** Gives one of the plugin's texts in the user's language. */
  translate(text: string): string;
  /** Gives what a name of an icon stands for, or undefined if a plugin cannot use it. */
  iconFor(name: string): string | undefined;
}

const SIZE_QUOTAS = { icons: "iconSize", locales: "localeSize" } as const;

export function checkFileCounts(manifest: Manifest, quotas: Quotas): void {
  for (const field of ["icons", "locales"] as const) {
    if (Object.keys(manifest[field]).length <= quotas[field]) continue;
    throw manifest.refuse([field], `there are more ${field} than ${describeQuota(quotas, field)}.`);
  }
}

export function contentsOf(files: PluginFiles, manifest: Manifest, quotas: Quotas, language?: string): Contents {
  function parseEach<Parsed>(field: "icons" | "locales", parse: (text: string, source: string) => Parsed) {
    const quota = SIZE_QUOTAS[field];
    return new Map(
      Object.entries(manifest[field]).map(([name, path]) => {
        const { text, source } = textIn(files, path);
        if (text.length <= quotas[quota]) return [name, parse(text, source)];
        throw manifest.refuse([field, name], `"${path}" is longer than ${describeQuota(quotas, quota)}.`);
      }),
    );
  }
  checkFileCounts(manifest, quotas);
  const main = textIn(files, manifest.main);
  const ui = manifest.ui ? textIn(files, manifest.ui) : undefined;
  const icons = parseEach("icons", readIcon);
  return {
    manifest,
    code: main.text,
    ui: ui && { xml: ui.text, source: ui.source },
    translate: translatorFor(parseEach("locales", readTranslations), language),
    iconFor: (name) => iconFor(icons, name),
  };
}
