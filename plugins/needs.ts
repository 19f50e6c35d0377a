import { didYouMean } from "../runtime/adapter.ts";
import { isRecord } from "../runtime/plugin_host.ts";
import { DEFAULT_QUOTAS, type Quotas } from "./quotas.ts";
import { quote } from "./stop.ts";

/** What a plugin cannot work without: WebAssembly, and quotas of at least these sizes. */
export interface Needs extends Partial<Quotas> {
  /** Compiling WebAssembly. */
  readonly wasm?: boolean;
}

const NAMES = ["wasm", ...Object.keys(DEFAULT_QUOTAS)];
const EXAMPLE = 'as in ["wasm"] or { "wasm": true, "memoryMb": 1024 }';
/** A quota that is named without a size is asked for at so many times its default. */
const FACTOR = 16;
const FACTORS: Partial<Quotas> = { messageSize: 64, memoryMb: 8 };

/** Reads the manifest's `needs`: a name, an object of sizes by name, which may be under `quotas`, or a list of those. */
export function readNeeds(written: unknown, refuse: (reason: string) => Error): Needs {
  const needs: Record<string, number | boolean> = {};
  for (const one of Array.isArray(written) ? written : [written]) {
    const fields = typeof one === "string" ? { [one]: true } : one;
    if (!isRecord(fields)) throw refuse(`"needs" names "wasm" or quotas, ${EXAMPLE}.`);
    const { quotas, ...rest } = fields;
    for (const [name, value] of Object.entries(isRecord(quotas) ? { ...rest, ...quotas } : fields)) {
      const fault = faultInNeed(name, value);
      if (fault) throw refuse(`in "needs", ${fault}`);
      if (value !== false) needs[name] = name === "wasm" || sizeOf(name as keyof Quotas, value as number | true);
    }
  }
  return needs;
}

function sizeOf(name: keyof Quotas, value: number | true): number {
  return value === true ? DEFAULT_QUOTAS[name] * (FACTORS[name] ?? FACTOR) : value;
}

export function faultInNeed(name: string, value: unknown): string | undefined {
  if (!NAMES.includes(name)) {
    return `"${quote(name, 60)}" is neither "wasm" nor a quota.${didYouMean(name, NAMES) || ` Write them ${EXAMPLE}.`}`;
  }
  if (typeof value === "boolean") return;
  if (name === "wasm") return '"wasm" is true or false.';
  if (typeof value !== "number" || !(value >= 1)) {
    return `"${name}" must be a number, 1 or more, not ${quote(value, 40)}.`;
  }
}
