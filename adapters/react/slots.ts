import { createElement, type ReactElement, useRef } from "react";
import type { Item } from "../../mod.ts";
import type { DrawOptions } from "../dom/mod.ts";
import type { Look } from "./looks.ts";
import { useClientEffect } from "./rendering.ts";

/** An SVG shrinks to fit this, whatever size it asks for. */
export const ICON_STYLE = { display: "flex", alignItems: "center", justifyContent: "center" };
export const CONTAINER_STYLE = { display: "contents" };

/** A row on screen. Its container is in it only while React has content for it. */
export interface Row {
  readonly key: number;
  readonly item: Item;
  readonly parts: readonly Node[];
  readonly container: HTMLElement;
}

/** A row with no content is offered to the mounts too, and only one component may give it some later. */
const owners = new WeakMap<AbortSignal, Slots>();

/** The places that the DOM adapter has made for one component. */
export class Slots {
  readonly icons: Map<AbortSignal, { key: number; name: string; container: HTMLElement }> = new Map();
  readonly rows: Map<AbortSignal, Row> = new Map();
  onChange: (() => void) | undefined;
  #count = 0;

  optionsFor(look: { readonly current: Look }): DrawOptions {
    return {
      classes: look.current.classes,
      icon: (name, { signal }) => {
        if (look.current.icon(name) === undefined) return;
        const container = createSpan(ICON_STYLE);
        this.#keep(this.icons, signal, { key: ++this.#count, name, container });
        this.onChange?.();
        return container;
      },
      content: (item, { parts, signal }) => {
        const { key, container } = this.rows.get(signal) ??
          { key: ++this.#count, container: createSpan(CONTAINER_STYLE) };
        const hasContent = look.current.content(item, createElement(Parts, { parts })) !== undefined;
        if (!hasContent && (owners.get(signal) ?? this) !== this) return;
        owners.set(signal, this);
        this.#keep(this.rows, signal, { key, item, parts, container });
        if (hasContent || container.parentNode) this.onChange?.();
        return hasContent ? container : undefined;
      },
    };
  }

  #keep<Slot extends { container: Element }>(slots: Map<AbortSignal, Slot>, signal: AbortSignal, slot: Slot): void {
    const forget = () => {
      slots.delete(signal);
      if (slot.container.hasChildNodes()) this.onChange?.();
    };
    if (!slots.has(signal)) signal.addEventListener("abort", forget);
    slots.set(signal, slot);
  }
}

function createSpan(style: object): HTMLElement {
  const container = document.createElement("span");
  Object.assign(container.style, style);
  return container;
}

/** What the DOM adapter would have drawn in a row. */
export function Parts({ parts }: Pick<Row, "parts">): ReactElement {
  const ref = useRef<HTMLElement>(null);
  useClientEffect(() => ref.current!.replaceChildren(...parts), [parts]);
  return createElement("span", { ref, style: CONTAINER_STYLE });
}
