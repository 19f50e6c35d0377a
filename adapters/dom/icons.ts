import type { StockName } from "../../mod.ts";
import { create } from "./elements.ts";

const RING = "M1.5 8a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0";
const LENS = "M2 7a5 5 0 1 0 10 0A5 5 0 1 0 2 7m8.6 3.6L14 14";
const SHEET = "M9.5 1.5h-6v13h10v-9zv4h4";

/** Strokes on a grid of 16 by 16. */
const STROKES: Record<StockName | "more", string> = {
  "about": `${RING}M8 7.5V11m0-6v.1`,
  "add": "M8 3v10M3 8h10",
  "back": "M14 8H2m5-5L2 8l5 5",
  "bold": "M4.5 7.5h4a2.5 2.5 0 0 0 0-5h-4v11H9a3 3 0 0 0 0-6",
  "close": "m4 4 8 8m0-8-8 8",
  "copy": "M5.5 5.5h9v9h-9zm-3 5h-1v-9h9v1",
  "cut": "M2 12a2 2 0 1 0 4 0 2 2 0 1 0-4 0m8 0a2 2 0 1 0 4 0 2 2 0 1 0-4 0M4 2l7 8m1-8-7 8",
  "delete": "M2 4.5h12m-8 0V2h4v2.5m-6.5 0 1 10h7l1-10",
  "find": LENS,
  "forward": "M2 8h12M9 3l5 5-5 5",
  "fullscreen": "M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10",
  "help": `${RING}M6 6.5a2 2 0 1 1 2 2V9m0 2.5v.1`,
  "home": "M2.5 7 8 2l5.5 5v7.5h-4v-4h-3v4h-4z",
  "italic": "M7 2.5h6m-10 11h6m1-11-4 11",
  "more": "M3 8h.5m4.3 0h.5m4.3 0h.5",
  "new": SHEET,
  "open": "M12.5 7.5v-3h-5l-2-2h-4v11h11l2-6h-11l-2 6",
  "paste": "M5.5 1.5h5v3h-5zm0 1h-3v12h11v-12h-3",
  "preferences": "M2 4.5h12m-12 7h12M5.5 2v5m5 2v5",
  "print": "M4.5 5.5v-4h7v4m-7 6h-3v-6h13v6h-3m-7-2h7v5h-7z",
  "properties": `${SHEET}M6 8.5h5m-5 3h5`,
  "quit": "M6.5 2.5h-4v11h4M6 8h8m-3-3 3 3-3 3",
  "redo": "M14 5.5H6a4 4 0 0 0 0 8h3M10.5 2 14 5.5 10.5 9",
  "refresh": "M13.5 9.5a5.7 5.7 0 1 1-.2-3.5m.2-4v4h-4",
  "remove": "M3 8h10",
  "replace": "M2 4.5h11L10.5 2M14 11.5H3L5.5 14",
  "save": "M2.5 2.5h8l3 3v8h-11zm3 0v3h4m-4 8v-4h5v4",
  "save-as": "M12.5 4.5l-2-2h-8v11h3m0-11v3h4m-1 8v-2l5-5 2 2-5 5z",
  "select-all": "M2.5 5V2.5H5m6 0h2.5V5m0 6v2.5H11m-6 0H2.5V11m3-4.5h5m-5 3h5",
  "stop": `${RING}m4-2.5 5 5m0-5-5 5`,
  "underline": "M4.5 2v6a3.5 3.5 0 0 0 7 0V2M3 14.5h10",
  "undo": "M2 5.5h8a4 4 0 0 1 0 8H7M5.5 2 2 5.5 5.5 9",
  "zoom-in": `${LENS}M5 7h4M7 5v4`,
  "zoom-out": `${LENS}M5 7h4`,
  "zoom-reset": `${LENS}M6 6l1-1v4`,
};

const SVG = "http://www.w3.org/2000/svg";

export function strokesOf(name: string): string | undefined {
  return Object.hasOwn(STROKES, name) ? STROKES[name as StockName] : undefined;
}

export function isImage(name: string): boolean {
  return /^data:image\/svg\+xml[,;]/.test(name);
}

/** An SVG that is used as a mask runs no script and loads nothing. */
export function maskIcon(name: string): Element {
  const mask = create("span", "mask");
  mask.style.setProperty("mask-image", `url("${name.replace(/["\\#\s]/g, encodeURIComponent)}")`);
  return mask;
}

export function stockIcon(name: string): Element | undefined {
  const strokes = strokesOf(name);
  if (!strokes) return;
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("data-stock", name);
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", strokes);
  return svg;
}
