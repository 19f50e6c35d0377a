import { EventEmitter } from "node:events";
import { UiManager } from "@tearoff/menus";
import { mount } from "@tearoff/menus/terminal";
import { terminalViews } from "@tearoff/menus/terminal/views";
import { bundle, lackingChromium, launch, serve } from "../support/browser.ts";
import { duration, medians } from "./measure.ts";
import { openList, timeWalk } from "./view_walk.ts";

const COUNTS = [10_000, 100];
const ROUNDS = { rounds: 20, warmUp: 5 };
const SEQUENCES = { ArrowUp: "\x1b[A", ArrowDown: "\x1b[B" };

/** A key in a list of 10,000 rows ÷ a key in one of 100: the worse of a page and a terminal. */
export async function viewGrowth() {
  if (lackingChromium()) return { skipped: "Chromium is absent" };
  const screens = Object.entries({ page: await inPage(), terminal: await inTerminal() });
  return {
    ratio: Math.max(...screens.map(([, [long, short]]) => long / short)),
    detail: screens.map(([name, [long, short]]) => `${name} ${duration(long)} against ${duration(short)}`).join(", "),
  };
}

async function inPage() {
  const script = await bundle(new URL("./view_page.ts", import.meta.url), ["--minify"]);
  const html = `<!doctype html><aside style="height: 560px"></aside><script type="module" src="page.js"></script>`;
  const server = serve({ "/": html, "/page.js": script });
  const browser = await launch();
  try {
    const samplers = [];
    for (const count of COUNTS) {
      const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
      await page.goto(server.url);
      await page.evaluate((count) => globalThis.showList(count), count);
      samplers.push(() => page.evaluate(() => globalThis.timeKeys()));
    }
    return await medians(samplers, ROUNDS);
  } finally {
    await browser.close();
    await server.close();
  }
}

/** From a key's bytes to the write of its frame. */
async function inTerminal() {
  using mounts = new DisposableStack();
  const samplers = COUNTS.map((count) => {
    const stdin = Object.assign(new EventEmitter(), { isTTY: true, setRawMode() {}, resume() {}, pause() {} });
    const write = (text) => (stdout.emit("frame", text), true);
    const stdout = Object.assign(new EventEmitter(), { isTTY: true, columns: 80, rows: 24, write });
    const ui = new UiManager();
    mounts.use(mount(ui, { stdin, stdout, views: terminalViews() }));
    const first = openList(ui, count);
    const press = (key, text) =>
      new Promise((resolve) => {
        stdout.once("frame", (frame) => resolve(frame.includes(text.at(-1))));
        stdin.emit("data", SEQUENCES[key]);
      });
    return () => timeWalk(first, press);
  });
  return await medians(samplers, ROUNDS);
}
