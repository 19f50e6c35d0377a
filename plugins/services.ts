import { TearoffError } from "../mod.ts";
import { didYouMean } from "../runtime/adapter.ts";
import { isRecord } from "../runtime/plugin_host.ts";
import type { Manifest } from "./folder/manifest.ts";

/**
 * Functions that plugins may call, by name. Each gets the caller's id, and then the plugin's arguments, which it must
 * check. It returns what JSON can hold, or a promise of that. The plugin sees the message of what it throws.
 * A result is read when the plugin has room for it, which may be later, so do not reuse it as a buffer.
 */
export type Service = Readonly<Record<string, (plugin: string, ...args: unknown[]) => unknown>>;

export type Services = Readonly<Record<string, Service>>;

export function faultInServices(services: Services): string | undefined {
  for (const [name, service] of Object.entries(services)) {
    if (isRecord(service) && Object.values(service).some((member) => typeof member === "function")) continue;
    return `the service "${name}" must be an object of functions. Methods that it inherits from a class are not offered.`;
  }
}

/** The method, if the manifest asks for its service and the application grants it. Nothing inherited is reached. */
export function findMethod(
  services: Services,
  grant: readonly string[] | undefined,
  manifest: Manifest,
  name: string,
  method: string,
): (...args: unknown[]) => unknown {
  const refuse = (reason: string) => new TearoffError(`Cannot call ${name}.${method}: ${reason}`);
  if (!manifest.services.includes(name)) {
    throw refuse(`the manifest does not ask for "${name}" in "services".${didYouMean(name, manifest.services)}`);
  }
  if (!Object.hasOwn(services, name) || grant?.includes(name) === false) {
    throw refuse(`the application does not grant "${name}" to "${manifest.id}".`);
  }
  const service = services[name];
  const methods = Object.keys(service).filter((key) => typeof service[key] === "function");
  if (!methods.includes(method)) throw refuse(`the service has no such method.${didYouMean(method, methods)}`);
  return (...args) => service[method](manifest.id, ...args);
}
