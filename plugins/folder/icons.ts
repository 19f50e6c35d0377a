import { plainText } from "../../runtime/adapter.ts";
import { readXml } from "../../runtime/plugin_host.ts";

type Element = ReturnType<typeof readXml>;

const NAMESPACE = "http://www.w3.org/2000/svg";
/** Each `<use>` can double what there is to draw. */
const MAX_USES = 20;

/**
 * Checks an SVG file, and gives it as a `data:` URL. Adapters draw that as a mask or an image, in which a browser runs
 * no script and loads nothing. Throws a `SourceError`.
 */
export function readIcon(text: string, source: string): string {
  const { children: [root, second], source: file } = readXml(text, source);
  if (root?.name !== "svg" || second) {
    throw file.refuse((second ?? root)?.offset ?? 0, "an icon is one <svg> element.");
  }
  const excess = usesIn(root)[MAX_USES];
  if (excess) throw file.refuse(excess.offset, `an icon may have at most ${MAX_USES} <use> elements.`);
  // The prolog is left behind, and with it any entity or style sheet that it declares.
  const rest = file.text.slice(root.offset + "<svg".length).trimEnd();
  const svg = root.attributes.xmlns ? `<svg${rest}` : `<svg xmlns="${NAMESPACE}"${rest}`;
  const escape = (character: string) => `%${character.charCodeAt(0).toString(16)}`;
  return `data:image/svg+xml,${encodeURIComponent(svg).replace(/['()]/g, escape)}`;
}

/** What a plugin's name for an icon stands for. Any other name is the adapter's to know, unless it is itself an image. */
export function iconFor(icons: ReadonlyMap<string, string>, name: string): string | undefined {
  return icons.get(name) ?? (/^\s*data:/i.test(plainText(name)) ? undefined : name);
}

function usesIn(element: Element): Element[] {
  return element.children.flatMap((child) => [.../(^|:)use$/.test(child.name) ? [child] : [], ...usesIn(child)]);
}
