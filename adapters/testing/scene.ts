import type { Item, UiManager } from "../../mod.ts";
import { servicesOf } from "../../runtime/adapter.ts";
import type { TestClock } from "./clock.ts";
import { EVERY_DELAY } from "./driver.ts";
import { holdItems } from "./held_items.ts";

/** The menus under test. They show the same each time that they open. */
export interface Scene {
  readonly aria: boolean;
  readonly rtl: boolean;
  readonly toplevels: readonly { readonly path: string; readonly type: string }[];
  /** By the path of each bar and menu. One that lies too deep among late items is missing. */
  readonly shells: ReadonlyMap<string, SceneShell>;
}

export interface SceneShell {
  /** What it shows in the end. */
  readonly items: readonly Item[];
  /** What it shows until then, if its items come by a promise. */
  readonly loading?: readonly Item[];
  /** Whether an action fills it as it opens. */
  readonly isLate: boolean;
  /** Whether it is such a menu or lies in one. */
  readonly isTransient: boolean;
  readonly isSearchable: boolean;
}

/** Entries that name their own action can go on for ever. */
const MAX_LATE_DEPTH = 2;

/** Reads the menus. It opens each that is filled as it opens, once, to learn what comes and when. */
export async function readScene(ui: UiManager, toplevels: Scene["toplevels"]): Promise<Scene> {
  const shells = new Map<string, SceneShell>();
  const clock = servicesOf(ui).clock as Partial<TestClock>;
  const held = holdItems(ui);

  async function read(path: string, opener: string | undefined, lateAbove: number): Promise<void> {
    const isLate = !!(opener ? ui.item(path)!.action : ui.actionAt(path))?.hasItems;
    const lateDepth = lateAbove + Number(isLate);
    if (lateDepth > MAX_LATE_DEPTH) return;
    if (lateAbove) ui.shell(opener!).select(path);
    else if (isLate) ui.shell(path).popup();
    const first = ui.items(path);
    const loading = first.some(({ status }) => status === "loading") ? first : undefined;
    if (loading) await held.release(() => clock.increment?.(EVERY_DELAY));
    const items = ui.items(path);
    shells.set(path, { items, loading, isLate, isTransient: lateDepth > 0, isSearchable: !!ui.node(path)?.search });
    for (const item of items) if (item.kind === "menu" && item.enabled) await read(item.path, path, lateDepth);
    if (isLate && !lateAbove) ui.menus.cancel();
  }

  try {
    for (const { path } of toplevels) await read(path, undefined, 0);
  } finally {
    held.stop();
  }
  return { aria: ui.menus.profile === "aria", rtl: ui.menus.rtl, toplevels, shells };
}
