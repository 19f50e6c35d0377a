import type { ShownButton } from "../../../runtime/views/mod.ts";
import { create, setAttributes } from "../elements.ts";
import { arrange } from "./arrange.ts";
import type { Part, PartNeeds } from "./part.ts";

export function buttonsPart({ context, view }: PartNeeds): Part<{ readonly buttons: readonly ShownButton[] }> {
  const element = create("div", "buttons");
  let drawn = new Map<string, { button: HTMLElement; shown: ShownButton }>();

  const drawButton = (shown: ShownButton) => {
    const { key, text, icon, enabled, active, variant } = shown;
    const { button = create("button", "button", { "type": "button", "data-control": key }), shown: before } =
      drawn.get(key) ?? {};
    if (!before) button.onclick = () => view.activate(key);
    if (before?.text !== text || before.icon !== icon) {
      const image = icon && context.icon(icon);
      button.replaceChildren(create("span", "label", {}, text));
      if (image) button.prepend(create("span", "icon", { "aria-hidden": true }, image));
    }
    setAttributes(button, { "disabled": enabled ? undefined : "", "aria-pressed": active, "data-variant": variant });
    return { button, shown };
  };
  return {
    element,
    draw({ buttons }) {
      drawn = new Map(buttons.map((shown) => [shown.key, drawButton(shown)]));
      arrange(element, [...drawn.values()].map(({ button }) => button));
    },
  };
}
