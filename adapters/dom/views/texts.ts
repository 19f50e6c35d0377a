import type { FactsBlock, ShownText } from "../../../runtime/views/mod.ts";
import { create, setAttributes, setText } from "../elements.ts";
import type { Part } from "./part.ts";

export function textPart(): Part<ShownText> {
  const element = create("div", "paragraph");
  let drawn: ShownText | undefined;
  const draw = (block: ShownText) => {
    if (block === drawn) return;
    drawn = block;
    const { text, style } = block;
    const isHeading = style === "heading" && !!text.trim();
    setAttributes(element, {
      "data-style": style,
      "role": isHeading ? "heading" : style === "error" ? "alert" : undefined,
      "aria-level": isHeading ? 3 : undefined,
    });
    setText(element, text);
  };
  return { element, draw };
}

export function factsPart(): Part<FactsBlock> {
  const element = create("dl", "facts");
  let drawn: FactsBlock | undefined;
  const draw = (block: FactsBlock) => {
    if (block === drawn) return;
    drawn = block;
    const texts = block.rows.flat();
    while (element.children.length > texts.length) element.lastElementChild!.remove();
    while (element.children.length < texts.length) {
      element.append(create("dt", "fact-label", {}, create("bdi", "text")));
      element.append(create("dd", "fact-value", {}, create("bdi", "text")));
    }
    texts.forEach((text, index) => setText(element.children[index].firstElementChild!, `${text}`));
  };
  return { element, draw };
}
