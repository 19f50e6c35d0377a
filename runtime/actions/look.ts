import type { Fields } from "../base/mod.ts";

/** What an action says of its items. A node or an entry that has one of these fields overrules its action's. */
export interface Look {
  /** An underscore marks the mnemonic: `Save _As`. By default the stock item's label, else the action's name. */
  label?: string;
  /** In place of `label`, and taken literally: it has no mnemonic and is not translated. */
  text?: string;
  /** A second line. A terminal shows it in the status line. */
  description?: string;
  /** The name of an icon that the adapter knows. */
  icon?: string;
  /** Makes the item a link: `http`, `https`, `mailto` or relative. A plugin cannot set it. */
  href?: string;
  /** `destructive` is styled, and any other word is a hook for the theme. */
  variant?: string;
}

/** An item, a section or a submenu that an action's `items` gives. */
export interface LateEntry extends Look {
  /** `Save`, or `group::Save`. */
  action?: string;
  /** Plain data that the item passes to its action. */
  target?: unknown;
  /** Entries that stand here, between separators. The label, if there is one, is their heading. */
  section?: readonly LateEntry[];
  /** The entries of the submenu. */
  submenu?: readonly LateEntry[];
}

export const LOOK_FIELDS: Fields = {
  label: "string",
  text: "string",
  description: "string",
  icon: "string",
  href: "string",
  variant: "string",
};

/** The label or the text, as a label. */
export function labelOf({ label, text }: Look): string | undefined {
  return text?.replaceAll("_", "__") ?? label;
}

export function faultInLook({ href }: Look): string | undefined {
  if (href === undefined) return;
  // The parser of URLs decides, since a browser skips spaces and line ends in a scheme.
  const base = "https://base.invalid/";
  if (URL.canParse(href, base) && /^(https?|mailto):$/.test(new URL(href, base).protocol)) return;
  return `a link is http, https, mailto or relative, and ${JSON.stringify(href.slice(0, 60))} is none of these.`;
}
