import { TearoffError } from "../mod.ts";
import { didYouMean } from "../runtime/adapter.ts";
import { SETTINGS_CHANGED } from "./folder/manifest.ts";
import type { PluginSettings } from "./options.ts";

/** Calls a method, if the manifest asks for its service and the application grants it. Nothing inherited is reached. */
export function callService(settings: PluginSettings, name: string, method: string, args: unknown[]): unknown {
  const { services = {}, grant, contents: { manifest } } = settings;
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
  return service[method](manifest.id, ...args);
}

/** Events are granted like services. Says why the plugin does not get this one, if it does not. */
export function whyUnheard(settings: PluginSettings, event: string): string | undefined {
  const { offeredEvents, grant, contents: { manifest } } = settings;
  if (event === SETTINGS_CHANGED) return;
  if (!manifest.events.includes(event)) return 'the manifest does not ask for it in "events".';
  if (!offeredEvents.includes(event)) return `the application has no such event.${didYouMean(event, offeredEvents)}`;
  if (grant?.includes(event) === false) return `the application does not grant it to "${manifest.id}".`;
}
