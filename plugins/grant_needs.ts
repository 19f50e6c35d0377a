import { isRecord } from "../runtime/plugin_host.ts";
import type { Manifest } from "./folder/manifest.ts";
import { faultInNeed, type Needs } from "./needs.ts";
import type { LoadOptions } from "./options.ts";
import { type Quotas, withDefaults } from "./quotas.ts";

/** Says what is wrong with the `grantNeeds` of a `load`; nothing if all is well. */
export function faultInGrant(grant: unknown = false): string | undefined {
  if (typeof grant === "boolean") return;
  if (!isRecord(grant)) return '"grantNeeds" is true, or the most to grant, as in { wasm: true, memoryMb: 1024 }.';
  for (const [name, value] of Object.entries(grant)) {
    const fault = value !== undefined && faultInNeed(name, value);
    if (fault) return `in "grantNeeds", ${fault}`;
  }
}

/** The quotas with all that the manifest needs. Throws if the application does not grant some of it. */
export function meetNeeds(manifest: Manifest, baseQuotas: Quotas, { grantNeeds, trusted }: LoadOptions): Quotas {
  const { wasm = false, ...sizes } = manifest.needs;
  const larger = Object.entries(sizes).filter(([name, size]) => size > baseQuotas[name as keyof Quotas]);
  const refused: [string, number | boolean][] = larger.filter(([name, size]) => !grants(grantNeeds, name, size));
  if (wasm && !trusted && !grants(grantNeeds, "wasm", 1)) refused.unshift(["wasm", true]);
  if (refused.length) {
    const grant = `{ ${refused.map(([name, value]) => `${name}: ${value}`).join(", ")} }`;
    const mend = `To grant that, give it as "grantNeeds" to load, or give true to grant all.`;
    throw manifest.refuse(["needs"], `"${manifest.id}" needs ${grant}, which the application does not grant. ${mend}`);
  }
  return withDefaults({ ...baseQuotas, ...Object.fromEntries(larger) });
}

function grants(grant: boolean | Needs | undefined, name: string, size: number): boolean {
  const most = typeof grant === "object" ? grant[name as keyof Needs] : grant;
  return most === true || (typeof most === "number" && most >= size);
}
