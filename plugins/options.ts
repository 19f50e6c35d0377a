import { TearoffError, type UiOptions } from "../mod.ts";
import { faultInFields } from "../runtime/adapter.ts";
import type { Quotas } from "./quotas.ts";
import { faultInServices, type Service } from "./services.ts";

/** What a plugin host can be told when it is made. */
export interface HostOptions {
  /** The paths, usually of placeholders, inside which plugins may add items. `"/"` lets them add bars of their own. */
  slots: readonly string[];
  /** A plugin's only way to the outside. It gets those that its manifest asks for. */
  services?: Readonly<Record<string, Service>>;
  /** Replaces some of the defaults, for every plugin. */
  quotas?: Partial<Quotas>;
  /** The Deno that runs the sandbox. By default the one that runs the host, else one on PATH or in node_modules. */
  deno?: string;
  /** The nonce of the page's Content-Security-Policy, if that does not list `SANDBOX_SCRIPT_HASH`. */
  nonce?: string;
  /** XState's inspector, for every plugin's actor. */
  inspect?: UiOptions["inspect"];
}

/** What the application decides for one plugin. */
export interface LoadOptions {
  /** The services that it may have, of those that it asks for. By default all. */
  grant?: readonly string[];
  /** Replaces some of the host's quotas. */
  quotas?: Partial<Quotas>;
  /** Runs none of its code until one of its actions is chosen, even if its manifest says `eager`. */
  lazy?: boolean;
  /**
   * Runs it with **no sandbox**, in a Worker of the host's own process. It can then do whatever the host can, and an
   * endless loop or runaway memory harms the host. Only for code that you would import.
   */
  trusted?: boolean;
}

const FIELDS = {
  slots: "array",
  services: "object",
  quotas: "object",
  deno: "string",
  nonce: "string",
  inspect: "anything",
};

export function checkHostOptions(options: HostOptions): void {
  const fault = faultInFields(options, FIELDS) ?? faultInValues(options);
  if (fault) throw new TearoffError(`Cannot take the plugin host's options: ${fault}`);
}

function faultInValues({ slots, nonce, services = {} }: HostOptions): string | undefined {
  if (!slots?.every((slot) => typeof slot === "string")) {
    return '"slots" must list the paths that are open to plugins, as in ["/menubar/Tools/Plugins"].';
  }
  if (nonce && !/^[\w+/=-]+$/.test(nonce)) return '"nonce" must be the base64 value alone, without quotes.';
  return faultInServices(services);
}
