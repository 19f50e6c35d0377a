import { DiskTestApp } from "./support.ts";
import { until } from "./test_app.ts";

/** A test app with the events `changed` and `saving`. */
export class ViewsTestApp extends DiskTestApp {
  constructor(options) {
    super({ events: ["changed", "saving"], ...options });
  }

  /** Loads the plugin "p", whose `activate` is `code`. It has the view Side, and `tell` and `sleep`. */
  start(code, manifest, { id = "p", options, ...parts } = {}) {
    const main = `export default async (host) => {
      const { tell, wait } = host.services.probe;
      const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
      ${code}
    }`;
    return this.load(id, { main, manifest: { views: { Side: { slot: "sidebar" } }, ...manifest }, ...parts }, options);
  }

  /** The first value of each `tell`. */
  get told() {
    return this.seen.told.map(([, value]) => value);
  }

  get top() {
    return this.views.shown.at(-1);
  }

  block(type) {
    return this.top?.snapshot.blocks.find((block) => block.type === type);
  }

  async untilTold(count) {
    await until(() => this.told.length >= count);
    return this.told;
  }

  async untilBlock(type) {
    await until(() => this.block(type));
    return this.block(type);
  }

  type(text) {
    const [{ key, input }] = this.block("fields").fields;
    this.top.edit(key, input + text);
  }
}
