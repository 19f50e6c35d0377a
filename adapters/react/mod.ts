"use client";

/**
 * Components and hooks for React 18 and 19, over the DOM adapter.
 *
 * @module
 */

export { type ActionLook, type ActionProps, useActions, type UseActionsOptions } from "./actions.ts";
export { Bars, type BarsProps } from "./bars.ts";
export type { LookProps } from "./looks.ts";
export { useMerge } from "./merge.ts";
export { MenuProvider, type MenuProviderProps } from "./provider.ts";
export { useUi } from "./root.ts";
export { ContextMenu, type ContextMenuProps, MenuButton, type MenuButtonProps, type TriggerProps } from "./triggers.ts";
