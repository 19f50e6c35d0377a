import { watch } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { readContent } from "../adapters/files/mod.ts";
import { Grid, MenuLayer, mount } from "../adapters/terminal/mod.ts";
import { terminalViews } from "../adapters/terminal/views/mod.ts";
import type { UiManager } from "../mod.ts";
import type { MenuFile } from "./menu_files.ts";
import { manifestPathOf, requiredNodesOf } from "./plugin_folder.ts";
import { type PreviewContent, PreviewMenus } from "./preview_menus.ts";
import { servePreview } from "./preview_server.ts";
import { print, printError } from "./report.ts";

export interface PreviewOptions {
  readonly plugins: readonly string[];
  readonly web: boolean;
  readonly watch: boolean;
}

/** A place where the preview is seen. */
export interface Screen {
  changed?(content: PreviewContent): void;
  refused(message: string): void;
  close?(): void;
}

/** An editor saves a file in several steps. */
const QUIET_MS = 100;

export async function preview(names: readonly string[], options: PreviewOptions): Promise<void> {
  const plugins = options.plugins.map(manifestPathOf);
  let quit = () => {};
  const hasQuit = new Promise<void>((resolve) => quit = resolve);
  const menus = new PreviewMenus(quit);
  const readAndShow = async (): Promise<PreviewContent> => {
    const files: MenuFile[] = [];
    // One at a time, since a process can hold only so many open.
    for (const name of names) files.push({ name, bytes: await readContent(name) });
    const content = { files, plugins, requiredNodes: (await Promise.all(plugins.map(requiredNodesOf))).flat() };
    // For a page, this only checks the files: the page runs the plugins.
    await menus.show(content, { lazy: options.web, grantNeeds: true });
    return content;
  };
  try {
    const content = await readAndShow();
    if (!options.web && !(process.stdin.isTTY && process.stdout.isTTY)) return printOnce(menus.ui);
    const screen = options.web ? await servePreview(content) : inTerminal(menus.ui, [...names, ...options.plugins]);
    const again = () => readAndShow().then(screen.changed, (error) => screen.refused(error.message));
    const stopWatching = watchFolders(options.watch ? [...names, ...plugins] : [], again);
    await hasQuit;
    screen.close?.();
    stopWatching();
  } finally {
    await menus.close();
  }
}

function inTerminal(ui: UiManager, names: readonly string[]): Screen {
  const terminal = mount(ui, {
    views: terminalViews({ slots: { sidebar: "left" } }),
    status: () => "Ctrl+P Commands  Ctrl+Q Quit",
    draw: (grid, { x, y, height }) =>
      names.slice(0, height - 1).forEach((name, row) => grid.write(x + 2, y + 1 + row, name)),
  });
  return { close: terminal.unmount, refused: (message) => ui.dialogs.notify(message) };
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
  const folders = new Set(files.filter((file) => !/^https?:/.test(file)).map((file) => dirname(file)));
  const watchers = [...folders].map((folder) =>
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
