/**
 * Views, forms and progress notices, made of blocks of plain data. An application can use them for itself, and its
 * plugins use the same. This part runs anywhere: draw it with `./dom/views` or `./terminal/views`.
 *
 * @module
 */

export { type FormOptions, type Progress, type Views, viewsOf } from "./views.ts";

export type { BlockView, ViewOptions } from "./block_view.ts";
export type * from "./blocks.ts";
export type { OpenView } from "./open_view.ts";
export type { ReadingOptions, ViewLimits } from "./reader.ts";
export type * from "./snapshot.ts";
