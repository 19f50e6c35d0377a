import type { Platform } from "../../mod.ts";

/** What a browser acts on without telling the page: new and closed windows and tabs, and moving between tabs. */
const KEPT: Readonly<Record<Platform, RegExp>> = {
  mac: /^((Shift\+)?Meta\+[ntw]|Meta\+q|Ctrl\+(Shift\+)?Tab)$/,
  other: /^(Ctrl\+(Shift\+)?([ntw]|Tab)|Ctrl\+(PageUp|PageDown|F4))$/,
};

/** The shortcut, unless it can never reach this page. */
export function ifDeliverable(shortcut: string | undefined, platform: Platform): string | undefined {
  const isKept = shortcut?.split(" ").some((stroke) => KEPT[platform].test(stroke));
  return isKept && isBrowserTab() ? undefined : shortcut;
}

/** An installed application, and one in Electron or Tauri, gets every key. */
function isBrowserTab(): boolean {
  if (!globalThis.document || "isTauri" in globalThis || navigator.userAgent.includes("Electron/")) return false;
  return !!globalThis.matchMedia?.("(display-mode: browser)").matches;
}
