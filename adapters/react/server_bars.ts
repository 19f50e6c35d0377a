import { createElement, Fragment, type ReactElement, type ReactNode, useContext } from "react";
import type { UiManager } from "../../mod.ts";
import { isDivider } from "../../runtime/adapter.ts";
import { barsHtml, STYLES } from "../dom/static.ts";
import type { Look, LookProps } from "./looks.ts";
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
  // Requests may share a manager, so it is left as it was.
  const undos: (() => void)[] = [];
  try {
    for (const register of declared.values()) undos.push(register());
    const icon = (name: string) =>
      look.icon(name) === undefined ? undefined : `<span data-icon="${encodeURIComponent(name)}"></span>`;
    const others = path === undefined ? [...namedBars].map((named) => ui.node(named)?.path) : [];
    const bars = toElements(
      barsHtml(ui, { path, classes: look.classes, icon }),
      (tag, props, children) =>
        props["data-view"] && others.includes(props["data-view"]) ? null : toElement(tag, props, children, ui, look),
    );
    const style = createElement("style", { nonce, dangerouslySetInnerHTML: { __html: STYLES } });
    return createElement(Fragment, null, ...bars, style);
  } finally {
    for (const undo of undos.reverse()) undo();
  }
}

const PROP_NAMES: Readonly<Record<string, string>> = { class: "className", tabindex: "tabIndex" };
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** Reads the markup of `barsHtml`, in which every tag is closed, so that React's icons and content can go inside. */
function toElements(
  html: string,
  make: (tag: string, props: Record<string, string>, children: ReactNode[]) => ReactNode,
): ReactNode[] {
  const open = [{ tag: "", props: {} as Record<string, string>, children: [] as ReactNode[] }];
  for (const [, tag, attributes, text] of html.matchAll(/<(\w+)((?:"[^"]*"|[^>"])*)>|<\/\w+>|([^<]+)/g)) {
    if (tag) open.push({ tag, props: propsOf(attributes), children: [] });
    else if (text) open.at(-1)!.children.push(unescape(text));
    else {
      const { tag, props, children } = open.pop()!;
      open.at(-1)!.children.push(make(tag, props, children));
    }
  }
  return open[0].children;
}

function toElement(tag: string, props: Record<string, string>, parts: ReactNode[], ui: UiManager, look: Look) {
  const { "data-icon": icon, "data-path": path } = props;
  if (icon !== undefined) return createElement("span", { style: ICON_STYLE }, look.icon(decodeURIComponent(icon)));
  const contain = (...children: ReactNode[]) => createElement("span", { style: CONTAINER_STYLE }, ...children);
  const item = path === undefined ? undefined : ui.item(path);
  const content = item && !isDivider(item) ? look.content(item, contain(...parts)) : undefined;
  return createElement(tag, props, ...content === undefined ? parts : [contain(content)]);
}

function propsOf(attributes: string): Record<string, string> {
  const pairs = [...attributes.matchAll(/([\w-]+)(?:="([^"]*)")?/g)];
  return Object.fromEntries(pairs.map(([, name, value = ""]) => [PROP_NAMES[name] ?? name, unescape(value)]));
}

function unescape(text: string): string {
  return text.replace(/&(\w+);/g, (_, name) => ENTITIES[name]);
}
