import type { ShownButton } from "../../../runtime/views/mod.ts";
import { setParts } from "../choices.ts";
import { create, setAttributes } from "../elements.ts";
import { HeldIcons } from "../held_icons.ts";
import { List } from "../list.ts";
import type { Part, PartNeeds } from "./part.ts";

export function buttonsPart({ clients, view }: PartNeeds): Part<{ readonly buttons: readonly ShownButton[] }> {
  const element = create("div", "buttons");
  const icons = new HeldIcons(clients);
  const fill = (button: HTMLElement, { key, text, icon, enabled, active, variant }: ShownButton) => {
    button.onclick = () => view.activate(key);
    setAttributes(button, { "class": "tearoff-button", "type": "button", "data-control": key });
    setAttributes(button, { "disabled": enabled ? undefined : "", "aria-pressed": active, "data-variant": variant });
    setParts(button, [icons.part(button, icon), create("span", "label", {}, text)]);
  };
  const list = new List(element, ({ key }) => key, fill, { tagOf: () => "button", drop: (one) => icons.drop(one) });
  return { element, draw: ({ buttons }) => list.draw(buttons), release: () => list.end() };
}
