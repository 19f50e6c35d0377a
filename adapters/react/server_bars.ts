import { createElement, Fragment, type ReactElement, type ReactNode, useContext } from "react";
import { isDivider } from "../../runtime/adapter.ts";
import type { Attributes } from "../dom/elements.ts";
import { checkOptions } from "../dom/options.ts";
import { staticBars } from "../dom/static_bars.ts";
import { STYLES } from "../dom/styles.ts";
import type { LookProps } from "./looks.ts";
import { useLook } from "./portals.ts";
import { DefaultsContext, useRoot } from "./root.ts";
import { CONTAINER_STYLE, ICON_STYLE } from "./slots.ts";

interface Props {
  readonly path: string | undefined;
  readonly look: LookProps;
  readonly turn: { hasWaited: boolean };
}

/** What is in `Bars` on a server, where no effect runs. */
export function ServerBars({ path, look: own, turn }: Props): ReactElement {
  const { ui, declared, namedBars } = useRoot("<Bars>");
  const { nonce } = useContext(DefaultsContext);
  const look = useLook("<Bars>", own);
  if (path !== undefined) namedBars.add(path);
  if (!turn.hasWaited) {
    // The hooks below the bars have not been called yet. What suspends and wakes at once is rendered after the rest of
    // the page, and still in time for `renderToString`.
    turn.hasWaited = true;
    throw { then: (wake: () => void) => wake() };
  }
  const contain = (...children: ReactNode[]) => createElement("span", { style: CONTAINER_STYLE }, ...children);
  const icon = (name: string) =>
    look.icon(name) === undefined ? undefined : createElement("span", { style: ICON_STYLE }, look.icon(name));
  const element = (
    tag: string,
    { class: className, tabindex: tabIndex, ...rest }: Attributes,
    ...parts: ReactNode[]
  ) => {
    const { "data-view": view, "data-path": itemPath } = rest;
    if (view && path === undefined && [...namedBars].some((named) => ui.node(named)?.path === view)) return null;
    const item = itemPath ? ui.item(`${itemPath}`) : undefined;
    const content = item && !isDivider(item) ? look.content(item, contain(...parts)) : undefined;
    return createElement(tag, { className, tabIndex, ...rest }, ...content === undefined ? parts : [contain(content)]);
  };
  const options = { path, classes: look.classes };
  checkOptions("write the bars", options, { path: "string" });
  // Requests may share a manager, so it is left as it was.
  const undos: (() => void)[] = [];
  try {
    for (const register of declared.values()) undos.push(register());
    const style = createElement("style", { nonce, dangerouslySetInnerHTML: { __html: STYLES } });
    return createElement(Fragment, null, staticBars<ReactNode>(ui, options, element, icon), style);
  } finally {
    for (const undo of undos.reverse()) undo();
  }
}
