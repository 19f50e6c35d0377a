import {
  type ButtonHTMLAttributes,
  cloneElement,
  createElement,
  forwardRef,
  type ForwardRefExoticComponent,
  Fragment,
  type HTMLAttributes,
  isValidElement,
  type ReactElement,
  type Ref,
  type RefAttributes,
  useEffect,
  useRef,
  version,
} from "react";
import { TearoffError, type UiManager } from "../../mod.ts";
import { faultInFields } from "../../runtime/adapter.ts";
import { attachContextMenu, attachMenuButton, type AttachOptions } from "../dom/mod.ts";
import type { LookProps } from "./looks.ts";
import { useDrawing } from "./portals.ts";
import { useElement, useLatest } from "./rendering.ts";

/** What a context menu and a menu button both take. */
export interface TriggerProps extends LookProps {
  /** The popup or menu to open. */
  readonly path: string;
  /** What its actions get, or a function that finds it from the event which opens the menu. */
  readonly target?: AttachOptions["target"];
  /** Told when the menu opens from here, and when it closes. */
  onOpenChange?(open: boolean, target: unknown): void;
  /** Uses the one child as the element, and gives it the other props. The child has to pass its `ref` on. */
  readonly asChild?: boolean;
  /** Keeps the menu from opening. */
  readonly disabled?: boolean;
}

/** What `ContextMenu` takes. The props of a `div` go to its element. */
export interface ContextMenuProps extends TriggerProps, Omit<HTMLAttributes<HTMLElement>, "content"> {}

/** What `MenuButton` takes. The props of a `button` go to its element. */
export interface MenuButtonProps
  extends TriggerProps, Omit<ButtonHTMLAttributes<HTMLButtonElement>, "content" | "disabled"> {}

/** A `div` that opens a popup by right click, long press, Shift+F10 or the Menu key. */
export const ContextMenu: ForwardRefExoticComponent<ContextMenuProps & RefAttributes<HTMLElement>> =
  /* @__PURE__ */ forwardRef(function ContextMenu(props: ContextMenuProps, ref: Ref<HTMLElement>) {
    return useTrigger("<ContextMenu>", attachContextMenu, props, ref, "div", {});
  });

/** A `button` that opens a popup or a menu. */
export const MenuButton: ForwardRefExoticComponent<MenuButtonProps & RefAttributes<HTMLButtonElement>> =
  /* @__PURE__ */ forwardRef(function MenuButton(props: MenuButtonProps, ref: Ref<HTMLButtonElement>) {
    const attributes = { "aria-haspopup": "menu", "aria-expanded": false, "disabled": props.disabled };
    const type = props.asChild ? {} : { type: "button" };
    return useTrigger("<MenuButton>", attachMenuButton, props, ref, "button", { ...type, ...attributes });
  });

function useTrigger(
  user: string,
  attach: typeof attachMenuButton,
  props: ContextMenuProps,
  ref: Ref<HTMLElement>,
  tag: string,
  attributes: object,
): ReactElement {
  const { path, target, onOpenChange, asChild, disabled, icons, content, classes, children, ...rest } = props;
  const child = asChild && isValidElement<Record<string, unknown>>(children) ? children : undefined;
  const fault = faultInFields({ path: path ?? null, onOpenChange }, { path: "string", onOpenChange: "function" }) ??
    (asChild && (!child || child.type === Fragment) ? 'with "asChild" its child must be one element.' : undefined);
  if (fault) throw new TearoffError(`Cannot render ${user}: ${fault}`);

  const latest = useLatest({ target, onOpenChange });
  const found = useRef<HTMLElement>(null);
  const [element, elementRef] = useElement(found, ref, child && refOf(child));
  const portals = useDrawing(user, { icons, content, classes }, disabled ? null : element, (ui, at, options) => {
    const targetFor = (event: (MouseEvent | KeyboardEvent) & { target: HTMLElement }) => {
      const { target, onOpenChange } = latest.current;
      const meant: unknown = typeof target === "function" ? target(event) : target;
      watchOpening(ui, path, onOpenChange && ((open) => latest.current.onOpenChange?.(open, meant)));
      return meant;
    };
    return attach(ui, at, path, { ...options, target: targetFor });
  }, [path]);

  useEffect(() => {
    if (!child || found.current) return;
    console.warn(`${user.slice(0, -1)} path="${path}"> cannot open, because its child gives its ref to no element.`);
  }, []);

  const given = { ...attributes, ...rest };
  const trigger = child
    ? cloneElement(child, { ...combineProps(given, child.props), ref: elementRef })
    : createElement(tag, { ...given, ref: elementRef }, children);
  return createElement(Fragment, null, trigger, portals);
}

function refOf(child: ReactElement<Record<string, unknown>>): Ref<HTMLElement> | undefined {
  const holder = version.startsWith("18.") ? child : child.props;
  return (holder as { ref?: Ref<HTMLElement> }).ref;
}

/** The child's own props win, but both handlers are called, and classes and styles add up. */
function combineProps(given: Record<string, unknown>, own: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined).map(([key, value]) => {
    const other = own[key];
    if (other === undefined) return [key, value];
    if (key === "className") return [key, `${value} ${other}`];
    if (key === "style") return [key, { ...value as object, ...other }];
    if (!/^on[A-Z]/.test(key) || typeof value !== "function" || typeof other !== "function") return [key, other];
    return [key, (...args: unknown[]) => [other, value].forEach((handler) => handler(...args))];
  });
  return Object.fromEntries(entries);
}

/** For each manager, what ends the watch on its last popup. */
const watches = new WeakMap<UiManager, () => void>();

/** Follows the popup that is about to open at `path`. The one before it has closed, even if it had the same path. */
function watchOpening(ui: UiManager, path: string, tell: ((open: boolean) => void) | undefined): void {
  watches.get(ui)?.();
  if (!tell) return;
  let wasOpen = false;
  const end = () => {
    stop();
    watches.delete(ui);
    if (wasOpen) tell(false);
  };
  const stop = ui.on("update", () => {
    const isOpen = ui.menus.views.some((view) => view.kind === "menu" && view.path === ui.node(path)?.path);
    if (wasOpen && !isOpen) return end();
    if (wasOpen || !isOpen) return;
    wasOpen = true;
    tell(true);
  });
  watches.set(ui, end);
  // A menu that shows nothing does not open.
  queueMicrotask(() => wasOpen || watches.get(ui) !== end || end());
}
