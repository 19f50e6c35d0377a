import { TearoffError } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";

const SERVICES = { echo: { say: (_plugin, value) => value }, vault: { open: () => true } };

/** The steps of a scenario that concern plugins. */
export class PluginSteps {
  #ui;
  #host;

  constructor(ui) {
    this.#ui = ui;
  }

  async host({ slots = [], unresponsiveMs, memoryMb }) {
    await this.close();
    this.#host = new PluginHost(this.#ui, { slots, services: SERVICES, quotas: { unresponsiveMs, memoryMb } });
    // Scenarios make plugins fail on purpose.
    this.#host.on("failure", () => {});
  }

  async load({ manifest }) {
    try {
      await this.#host.load(manifest);
      return { refused: false };
    } catch (error) {
      if (error instanceof TearoffError) return { refused: true };
      throw error;
    }
  }

  unload({ plugin }) {
    return this.#host.unload(plugin);
  }

  async activate({ action }) {
    return { failed: !await this.#ui.action(action)?.activate() };
  }

  states() {
    return Object.fromEntries((this.#host?.plugins ?? []).map(({ id, state }) => [id, state]));
  }

  async close() {
    await this.#host?.close();
  }
}
