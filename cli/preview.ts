import process from "node:process";
import { isDeepStrictEqual } from "node:util";
import { Grid, MenuLayer, mount } from "../adapters/terminal/mod.ts";
import { terminalViews } from "../adapters/terminal/views/mod.ts";
import { type PreviewOptions, readPreview } from "./preview_content.ts";
import { type PreviewContent, PreviewMenus } from "./preview_menus.ts";
import { servePreview } from "./preview_server.ts";
import { print, printError } from "./report.ts";
import { Watcher } from "./watch.ts";

/** A place where the preview is seen. */
export interface Screen {
  changed?(content: PreviewContent): void;
  refused(message: string): void;
  close?(): void;
}

export async function preview(names: readonly string[], options: PreviewOptions): Promise<void> {
  let quit = () => {};
  const hasQuit = new Promise<void>((resolve) => quit = resolve);
  const menus = new PreviewMenus(quit);
  const watcher = new Watcher();
  const read = () => readPreview(names, options, (file) => options.watch && watcher.add(file));
  try {
    let shown: PreviewContent | undefined = await read();
    await (options.web ? PreviewMenus.check(shown) : menus.show(shown));
    if (!options.web && !(process.stdin.isTTY && process.stdout.isTTY)) return printOnce(menus);
    const screen = options.web ? await servePreview(shown) : inTerminal(menus, [...names, ...options.plugins]);
    watcher.changed = async () => {
      try {
        const content = await read();
        if (isDeepStrictEqual(content, shown)) return;
        shown = content;
        // What is refused leaves the old menus as they are.
        await PreviewMenus.check(content);
        if (!options.web) await menus.show(content);
        screen.changed?.(content);
      } catch (error) {
        shown = undefined;
        screen.refused((error as Error).message);
      }
    };
    await hasQuit;
    screen.close?.();
  } finally {
    await watcher.close();
    await menus.close();
  }
}

function inTerminal(menus: PreviewMenus, names: readonly string[]): Screen {
  const terminal = mount(menus.ui, {
    views: terminalViews({ slots: { sidebar: "left" } }),
    status: () => "Ctrl+P Commands  Ctrl+Q Quit",
    draw(grid, { x, y, width, height }) {
      const rows = [...names, "", ...menus.log].slice(1 - height).flatMap((line) => wrap(grid, line, width - 4));
      rows.slice(1 - height).forEach((row, at) => grid.write(x + 2, y + 1 + at, row));
    },
  });
  menus.onLog = terminal.redraw;
  let dismiss = () => {};
  return {
    close: terminal.unmount,
    changed: () => dismiss(),
    refused(message) {
      dismiss();
      // An open menu may cover the log.
      dismiss = menus.ui.dialogs.notify(message);
      menus.addToLog(message);
    },
  };
}

/** Breaks at spaces, and anywhere in a word that is longer than a row. */
function wrap(grid: Grid, line: string, width: number): string[] {
  const rows = [""];
  for (const piece of line.split(/(?<= )/).flatMap((word) => grid.measure(word) > width ? [...word] : word)) {
    if (rows.at(-1) && grid.measure(rows.at(-1) + piece.trimEnd()) > width) rows.push("");
    rows[rows.length - 1] += piece;
  }
  return rows;
}

function printOnce({ ui, log }: PreviewMenus): void {
  const layer = new MenuLayer(ui, { status: false });
  const grid = new Grid({ width: 100, height: 60 });
  layer.input({ type: "key", key: "F10" });
  layer.draw(grid);
  print(grid.toString().trimEnd());
  log.forEach((line) => printError(line));
  printError("There is no terminal, so this is one still screen. Run it in a terminal, or add --web.");
  layer[Symbol.dispose]();
}
