import type { ShownButton } from "../../../runtime/views/mod.ts";
import { create, setAttributes } from "../elements.ts";
import { HeldIcons } from "../held_icons.ts";
import { arrange } from "./arrange.ts";
import type { Part, PartNeeds } from "./part.ts";

type Buttons = { readonly buttons: readonly ShownButton[] };

export function buttonsPart({ context, view }: PartNeeds): Part<Buttons> {
  const element = create("div", "buttons");
  const icons = new HeldIcons(context);
  let drawn = new Map<string, { button: HTMLElement; shown: ShownButton }>();

  const drawButton = (shown: ShownButton) => {
    const { key, text, icon, enabled, active, variant } = shown;
    const { button = create("button", "button", { "type": "button", "data-control": key }), shown: before } =
      drawn.get(key) ?? {};
    if (!before) button.onclick = () => view.activate(key);
    if (before?.text !== text || before.icon !== icon) {
      icons.drop(button, icon);
      const image = icon && icons.get(button, icon);
      button.replaceChildren(create("span", "label", {}, text));
      if (image) button.prepend(create("span", "icon", { "aria-hidden": true }, image));
    }
    setAttributes(button, { "disabled": enabled ? undefined : "", "aria-pressed": active, "data-variant": variant });
    return { button, shown };
  };
  const draw = ({ buttons }: Buttons) => {
    const before = drawn;
    drawn = new Map(buttons.map((shown) => [shown.key, drawButton(shown)]));
    for (const [key, { button }] of before) if (!drawn.has(key)) icons.drop(button);
    arrange(element, [...drawn.values()].map(({ button }) => button));
  };
  return { element, draw, release: () => draw({ buttons: [] }) };
}
