/**
 * The menus in a terminal, for Deno and Node. `mount` takes over the terminal and runs them. A program with a screen
 * loop of its own takes the parts instead: `MenuLayer`, `Grid`, `InputDecoder` and `paint`.
 *
 * @module
 */

export { mount, type Mounted, type MountOptions } from "./mount.ts";
export { type LayerOptions, MenuLayer } from "./layer.ts";
export { Grid, type GridCell, type GridOptions, type Style } from "./grid.ts";
export { type DecoderOptions, InputDecoder } from "./decoder.ts";
export { paint } from "./paint.ts";

export type { KeyPress, MouseInput, Offer, Paste, RawBytes, TerminalInput } from "./input.ts";
export type { Theme } from "./theme.ts";
export type { TerminalViews } from "./views_layer.ts";
export type { InputStream, OutputStream } from "./streams.ts";
