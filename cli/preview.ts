import { watch } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { readContent } from "../adapters/files/mod.ts";
import { Grid, MenuLayer, mount } from "../adapters/terminal/mod.ts";
import type { UiManager } from "../mod.ts";
import { Exhibit, type Showing } from "./exhibit.ts";
import { manifestPathOf, waysOf } from "./plugin_folder.ts";
import { servePreview } from "./preview_server.ts";
import { print, printError } from "./report.ts";

export interface PreviewOptions {
  readonly plugins: readonly string[];
  readonly web: boolean;
  readonly watch: boolean;
}

/** A place where the preview is seen. */
export interface Screen {
  /** Settles when the user leaves. */
  readonly left: Promise<void>;
  changed(showing: Showing): void;
  refused(message: string): void;
}

/** An editor saves a file in several steps. */
const QUIET_MS = 100;

export async function preview(files: readonly string[], options: PreviewOptions): Promise<void> {
  const plugins = options.plugins.map(manifestPathOf);
  let quit = () => {};
  const hasQuit = new Promise<void>((resolve) => quit = resolve);
  const exhibit = new Exhibit(quit);
  const readAndShow = async (): Promise<Showing> => {
    const documents = await Promise.all(files.map(async (name) => ({ name, bytes: await readContent(name) })));
    const showing = { documents, plugins, ways: (await Promise.all(plugins.map(waysOf))).flat() };
    // For a page, this only checks the files: the page runs the plugins.
    await exhibit.show(showing, { lazy: options.web });
    return showing;
  };
  try {
    const showing = await readAndShow();
    if (!options.web && !(process.stdin.isTTY && process.stdout.isTTY)) return printOnce(exhibit.ui);
    const screen = options.web
      ? await servePreview(showing)
      : inTerminal(exhibit.ui, [...files, ...options.plugins], hasQuit);
    const again = () => readAndShow().then(screen.changed, (error) => screen.refused(error.message));
    const stopWatching = watchFolders(options.watch ? [...files, ...plugins] : [], again);
    await screen.left;
    stopWatching();
  } finally {
    await exhibit.close();
  }
}

function inTerminal(ui: UiManager, names: readonly string[], hasQuit: Promise<void>): Screen {
  const terminal = mount(ui, {
    status: () => "Ctrl+P Commands  Ctrl+Q Quit",
    draw: (grid, { x, y, height }) =>
      names.slice(0, height - 1).forEach((name, row) => grid.write(x + 2, y + 1 + row, name)),
  });
  return { left: hasQuit.then(terminal.unmount), changed() {}, refused: (message) => ui.dialogs.notify(message) };
}

function printOnce(ui: UiManager): void {
  const layer = new MenuLayer(ui, { status: false });
  const grid = new Grid({ width: 100, height: 60 });
  layer.input({ type: "key", key: "F10" });
  layer.draw(grid);
  print(grid.toString().trimEnd());
  printError("There is no terminal, so this is one still screen. Run it in a terminal, or add --web.");
  layer[Symbol.dispose]();
}

/** Watches the folders, since an editor that saves by renaming would leave a file's watcher behind. */
function watchFolders(files: readonly string[], changed: () => Promise<unknown>): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last: Promise<unknown> = Promise.resolve();
  const watchers = [...new Set(files.filter((file) => !/^https?:/.test(file)).map((file) => dirname(file)))].map((
    folder,
  ) =>
    watch(folder, () => {
      clearTimeout(timer);
      timer = setTimeout(() => last = last.then(changed), QUIET_MS);
    })
  );
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  };
}
