import {
  createElement,
  forwardRef,
  type ForwardRefExoticComponent,
  Fragment,
  type HTMLAttributes,
  type Ref,
  type RefAttributes,
  useState,
  useSyncExternalStore,
} from "react";
import { mount } from "../dom/mod.ts";
import type { LookProps } from "./looks.ts";
import { useDrawing } from "./portals.ts";
import { useElement } from "./rendering.ts";
import { useRoot } from "./root.ts";
import { ServerBars } from "./server_bars.ts";

/** What `Bars` takes. The props of a `div` go to its element. */
export interface BarsProps
  extends LookProps, Omit<HTMLAttributes<HTMLElement>, "content" | "children" | "dangerouslySetInnerHTML"> {
  /** The one menu bar or toolbar to draw. By default all those that no other `Bars` names. */
  readonly path?: string;
}

/** With these, React leaves what the server sent alone, for `mount` to replace. */
const KEEP_CHILDREN = { dangerouslySetInnerHTML: { __html: "" }, suppressHydrationWarning: true };
const subscribeToNothing = () => () => {};

/** Draws menu bars and toolbars. On a server it gives their HTML. */
export const Bars: ForwardRefExoticComponent<BarsProps & RefAttributes<HTMLElement>> = /* @__PURE__ */ forwardRef(
  function Bars({ path, icons, content, classes, ...rest }: BarsProps, ref: Ref<HTMLElement>) {
    const { isServer } = useRoot("<Bars>");
    const [wasHydrated] = useState(useSyncExternalStore(subscribeToNothing, () => false, () => true));
    const [element, elementRef] = useElement(ref);
    const look = { icons, content, classes };
    const portals = useDrawing("<Bars>", look, element, (ui, at, options) => {
      const unmount = mount(ui, at, { ...options, path });
      at.querySelector(":scope > style")?.remove();
      return unmount;
    }, [path]);
    const inside = isServer
      ? { children: createElement(ServerBars, { path, look, turn: { hasWaited: false } }) }
      : wasHydrated
      ? KEEP_CHILDREN
      : { children: undefined };
    return createElement(Fragment, null, createElement("div", { ...rest, ...inside, ref: elementRef }), portals);
  },
);
