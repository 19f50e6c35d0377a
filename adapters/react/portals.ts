import { createElement, Fragment, type ReactElement, useContext, useReducer, useState } from "react";
import { createPortal } from "react-dom";
import type { UiManager } from "../../mod.ts";
import type { DrawOptions } from "../dom/mod.ts";
import { checkLook, combine, type Look, type LookProps, type Looks } from "./looks.ts";
import { useClientEffect, useLatest } from "./rendering.ts";
import { DefaultsContext, useRoot } from "./root.ts";
import { Parts, type Row, Slots } from "./slots.ts";

/**
 * Keeps `element` attached, and gives the portals that put React's icons and content in what is drawn for it. The
 * element is state, so it comes a render late, when every hook beside it has registered what it has.
 */
export function useDrawing(
  user: string,
  props: LookProps,
  element: HTMLElement | null,
  attach: (ui: UiManager, element: HTMLElement, options: DrawOptions) => () => void,
  dependencies: readonly unknown[] = [],
): ReactElement {
  const { ui, looks } = useRoot(user);
  const look = useLook(user, props);
  const latest = useLatest(look);
  const [slots] = useState(() => new Slots());
  useClientEffect(
    () => element ? attach(ui, element, slots.optionsFor(latest)) : undefined,
    [ui, element, JSON.stringify([look.classes, look.iconNames]), ...dependencies],
  );
  return createElement(Portals, { slots, look, looks });
}

export function useLook(user: string, own: LookProps): Look {
  checkLook(user, own);
  return combine(useRoot(user).looks, own, useContext(DefaultsContext));
}

function Portals({ slots, look, looks }: { slots: Slots; look: Look; looks: Looks }): ReactElement {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useClientEffect(() => {
    slots.onChange = render;
    return looks.subscribe(() => slots.rows.size && render());
  }, [slots, looks]);

  const portals = [...slots.icons.values()].map(({ key, name, container }) =>
    createPortal(look.icon(name), container, key)
  );
  const rows = [...slots.rows.values()].map((row) => {
    const content = look.content(row.item, createElement(Parts, { parts: row.parts }));
    if (content !== undefined) portals.push(createPortal(content, row.container, row.key));
    return { ...row, hasContent: content !== undefined };
  });
  return createElement(Fragment, null, createElement(Containers, { rows }), portals);
}

/** A render can give a row content, or take it away, while its item stays the same and so is not drawn again. */
function Containers({ rows }: { rows: readonly (Row & { hasContent: boolean })[] }): null {
  useClientEffect(() => {
    for (const { container, parts, hasContent } of rows) {
      if (hasContent && !container.parentNode) parts[0]?.parentNode?.replaceChildren(container);
      if (!hasContent && container.parentNode) container.replaceWith(...parts);
    }
  });
  return null;
}
