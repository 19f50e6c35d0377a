// Writes the README's picture: the demo editor and its plugins, in a page and in a terminal.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { IBufferCell, Terminal } from "@xterm/headless";
import type { Browser } from "playwright-core";
import { serveDemo } from "../tests/adapters/dom/demo.ts";
import { launch } from "../tests/support/browser.ts";
import { ROOT, scratchFolder } from "../tests/support/tools.ts";

// This helper has no type annotations, so it is imported in a way that `deno check` does not follow.
const { inPty, quote } = await import(import.meta.resolve("../tests/adapters/terminal/pty.ts"));

const PATH = "docs/images/demo.png";
const [COLUMNS, ROWS] = [76, 22];
const CELL = { width: 8.5, height: 16 };
const SIZE = { width: COLUMNS * CELL.width, height: ROWS * CELL.height };
const TEXT = `# Trip

## Route

### Day 1

### Day 2

## Packing

Boots, a map and two flasks.
`;

const STYLE = `
  body { display: flex; gap: 20px; width: max-content; margin: 0; padding: 14px 20px 20px; background: #e9ecf2 }
  h2 { margin: 0 0 8px; color: #3c4350; font: 600 15px system-ui, sans-serif }
  img, .terminal { display: block; width: ${SIZE.width}px; border-radius: 6px; box-shadow: 0 1px 6px #0005 }
  .terminal {
    display: grid;
    grid: repeat(${ROWS}, ${CELL.height}px) / repeat(${COLUMNS}, ${CELL.width}px);
    overflow: hidden;
    font: 14.2px/${CELL.height}px "DejaVu Sans Mono", monospace;
    white-space: pre;
  }`;

/** Fits the demo into the picture, without its inspector. */
const DEMO_STYLE = `
  aside { display: none }
  body { grid-template: auto minmax(0, 1fr) auto / 100% }
  #text { padding: 12px; font-size: 13px; line-height: 1.4 }`;

async function pictureOfPage(browser: Browser): Promise<string> {
  const server = await serveDemo();
  try {
    const page = await browser.newPage({ viewport: SIZE, deviceScaleFactor: 2, reducedMotion: "reduce" });
    await page.goto(server.url);
    await page.locator('[data-path="/menubar/Tools"]').waitFor();
    await page.evaluate((css) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      document.adoptedStyleSheets.push(sheet);
    }, DEMO_STYLE);
    await page.locator("textarea").fill(TEXT);
    await page.keyboard.press("Alt+o");
    await page.getByRole("treeitem", { name: "Packing" }).waitFor();
    await page.locator('[data-path="/menubar/Tools"]').click();
    await page.getByRole("menuitemcheckbox", { name: "Outline" }).hover();
    return `<img src="data:image/png;base64,${(await page.screenshot()).toString("base64")}">`;
  } finally {
    await server.close();
  }
}

async function pictureOfTerminal(): Promise<string> {
  using folder = scratchFolder();
  const file = join(folder.path, "trip.md");
  writeFileSync(file, TEXT);
  const demo = quote(Deno.execPath(), "run", "-A", "examples/editor/terminal.ts", file);
  await using pty = inPty(`stty cols ${COLUMNS} rows ${ROWS}; ${demo}`, { XDG_CONFIG_HOME: folder.path });
  const { terminal }: { terminal: Terminal } = pty;
  terminal.resize(COLUMNS, ROWS);
  await pty.see(/\d+ words/);
  await pty.type("\x1bo");
  await pty.see(/## Route[^]* {2}Packing/);
  await pty.type("\x1bt\x1b[B");
  await pty.see(/✓ Outline/);

  const lines = Array.from({ length: ROWS }, (_, y) => terminal.buffer.active.getLine(y)!);
  const cells = lines.flatMap((line) => Array.from({ length: COLUMNS }, (_, x) => htmlOf(line.getCell(x)!)));
  return `<div class="terminal">${cells.join("")}</div>`;
}

function htmlOf(cell: IBufferCell): string {
  const colors = [
    cell.isFgDefault() ? "#d8dbe0" : colorOf(cell.getFgColor()),
    cell.isBgDefault() ? "#1b1d22" : colorOf(cell.getBgColor()),
  ];
  const [color, background] = cell.isInverse() ? colors.toReversed() : colors;
  const weight = cell.isBold() ? "bold" : "normal";
  const line = cell.isUnderline() ? "underline" : "none";
  const style = `color: ${color}; background: ${background}; font-weight: ${weight}; text-decoration: ${line}`;
  return `<span style="${style}">&#${cell.getCode() || 32};</span>`;
}

/** The colour cube and the greys of xterm's palette. The theme uses none of the first 16. */
function colorOf(index: number): string {
  const level = (place: number) => [0, 95, 135, 175, 215, 255][Math.floor((index - 16) / place) % 6];
  const channels = index < 232 ? [36, 6, 1].map(level) : Array(3).fill(8 + 10 * (index - 232));
  return `rgb(${channels})`;
}

const browser = await launch(["--disable-lcd-text"]);
try {
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  await page.setContent(`<!doctype html><style>${STYLE}</style>
    <div><h2>In a page</h2>${await pictureOfPage(browser)}</div>
    <div><h2>In a terminal</h2>${await pictureOfTerminal()}</div>`);
  await page.locator("body").screenshot({ path: ROOT + PATH });
  console.log(`Wrote ${PATH}`);
} finally {
  await browser.close();
}
