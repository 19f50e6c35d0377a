import type { Item } from "../../mod.ts";
import { isDivider } from "../../runtime/adapter.ts";
import { addClasses, type Classes, classNameOf } from "./classes.ts";
import type { Clients } from "./clients.ts";
import { create, setAttributes, setChildren } from "./elements.ts";
import { HeldIcons } from "./held_icons.ts";
import { describeRow, type Hints, type Look, type Maker } from "./markup.ts";
import type { DrawOptions } from "./options.ts";
import { watchContent } from "./watching.ts";

/** Fills the rows of one bar or menu, with the application's classes, icons and content. */
export class Rows {
  readonly classes: Classes | undefined;
  /** Whether the application may have put anything in a row. */
  readonly hasContent: boolean;
  #clients: Clients;
  #maker: Maker<Element>;
  #options: readonly DrawOptions[];
  #changed: () => void;
  #lives = new Map<HTMLElement, { ending: AbortController; isWatched?: boolean }>();
  #icons: HeldIcons;

  /** The first of the `options` comes first. `changed` is called when the application's content changes by itself. */
  constructor(clients: Clients, options: readonly DrawOptions[], changed: () => void) {
    this.#clients = clients;
    this.#maker = { ui: clients.ui, translate: clients.translate, create };
    this.#options = options;
    this.#changed = changed;
    this.#icons = new HeldIcons(clients, options);
    this.hasContent = options.some(({ content }) => content);
    for (const { classes } of options) if (classes) this.classes = { ...classes, ...this.classes };
  }

  fill(row: HTMLElement, item: Item, look: Look, hints: Hints): void {
    const { cell } = item;
    this.#icons.drop(row, item.icon);
    const iconNamed = (name: string) => this.#icons.get(row, name);
    const { part, attributes, parts } = describeRow(this.#maker, item, look, hints, iconNamed);
    setAttributes(row, attributes);
    row.className = classNameOf(part, this.classes);
    if (cell || row.hasAttribute("style")) {
      row.style.gridArea = cell ? `${cell.row + 1}/${cell.column + 1}/span ${cell.rows}/span ${cell.columns}` : "";
    }
    for (const one of this.classes ? parts : []) addClasses(one, this.classes);
    if (!this.hasContent || isAdapters(item)) row.replaceChildren(...parts);
    else setChildren(row, this.#content(row, item, parts));
  }

  /** The row has gone. */
  drop(row: HTMLElement): void {
    this.#icons.drop(row);
    this.#lives.get(row)?.ending.abort();
    this.#lives.delete(row);
  }

  /** Has the next filling of each row ask for its icon again. */
  forgetIcons(): void {
    this.#icons.forget();
  }

  #content(row: HTMLElement, item: Item, parts: Node[]): Node[] {
    const life = this.#lives.get(row) ?? { ending: new AbortController() };
    const { signal } = life.ending;
    this.#lives.set(row, life);
    for (const { content } of this.#options) {
      const nodes = this.#clients.guard(() => toNodes(content?.(item, { parts, signal }), item));
      if (!nodes) continue;
      if (!life.isWatched) watchContent(row, signal, this.#changed);
      life.isWatched = true;
      return nodes;
    }
    return parts;
  }
}

/** Whether the item is none that the application made. */
function isAdapters(item: Item): boolean {
  return isDivider(item) || item.kind === "tearoff" || item.kind === "empty" || item.path.endsWith("/(more)");
}

function toNodes(content: Node | readonly Node[] | undefined, { path }: Item): Node[] | undefined {
  if (!content) return;
  return [content].flat().flatMap((node) => {
    if (!node?.nodeType) throw new TypeError(`Cannot draw "${path}": "content" must give nodes, not ${typeof node}.`);
    return node.nodeType === node.DOCUMENT_FRAGMENT_NODE ? [...node.childNodes] : node;
  });
}
