import { TearoffError } from "../../mod.ts";
import { plainText } from "../../runtime/adapter.ts";
import { isRecord } from "../../runtime/plugin_host.ts";
import type { PluginSettings } from "../options.ts";
import { describeQuota } from "../quotas.ts";
import { quote } from "../stop.ts";

type Options = Record<string, unknown>;
type Needs = Pick<PluginSettings, "contents" | "quotas">;

const TRANSLATED = ["label", "shortLabel", "tooltip", "description"];
const MAX_ENTRY_DEPTH = 16;

/**
 * Checks an action's options by the rules that bind a plugin alone, and gives them translated and with their icon.
 * The group checks the rest, as it does for the application.
 */
export function readOptions(needs: Needs, doing: "add" | "update", name: string, options: unknown): Options {
  const refuse = (reason: string) => new TearoffError(`Cannot ${doing} the action "${quote(name, 60)}": ${reason}`);
  if (!name || name !== plainText(name) || name === "__proto__") throw refuse("give it a name of printable text.");
  if (!isRecord(options)) throw refuse("it must be an object.");
  if ("locked" in options) throw refuse('only the application can set "locked".');
  checkLength(needs, "name", name, refuse);
  const { choices, ...own } = options;
  const showsName = doing === "add" && [own.label, own.text, own.stock].every((look) => look === undefined);
  if (showsName && needs.contents.translate(name) !== name) own.label = name;
  const read = readLook(needs, own, refuse);
  if (!isRecord(choices) || doing === "update") return choices === undefined ? read : { ...read, choices };
  const entries = Object.entries(choices).map(([choice, spec]) => [choice, readOptions(needs, doing, choice, spec)]);
  return { ...read, choices: Object.fromEntries(entries) };
}

/** The same for the entries that fill a menu as it opens. */
export function readEntries(needs: Needs, entries: unknown): unknown {
  let count = 0;
  const visit = (entries: unknown, at: string, depth: number): unknown => {
    // The runtime says what is wrong with these.
    if (!Array.isArray(entries) || depth > MAX_ENTRY_DEPTH) return entries;
    count += entries.length;
    if (count > needs.quotas.nodes) {
      throw new TearoffError(`it gave more entries than ${describeQuota(needs.quotas, "nodes")}.`);
    }
    return entries.map((entry, index) => {
      if (!isRecord(entry)) return entry;
      const here = `${at}[${index}]`;
      const { section, submenu, target, ...look } = entry;
      return {
        ...readLook(needs, look, (reason) => new TearoffError(`in ${here}, ${reason}`)),
        target,
        section: visit(section, `${here}.section`, depth + 1),
        submenu: visit(submenu, `${here}.submenu`, depth + 1),
      };
    });
  };
  return visit(entries, "entries", 0);
}

function readLook(needs: Needs, given: Options, refuse: (reason: string) => Error): Options {
  const { translate, iconFor } = needs.contents;
  const options = { ...given };
  for (const [field, value] of Object.entries(given)) {
    if (typeof value === "string" && TRANSLATED.includes(field)) options[field] = translate(value);
    checkLength(needs, field, options[field], refuse);
  }
  if (typeof options.icon !== "string") return options;
  const icon = iconFor(options.icon);
  if (icon === undefined) throw refuse('its "icon" must be a name. List SVG files in the manifest\'s "icons".');
  return { ...options, icon };
}

function checkLength({ quotas }: Needs, field: string, value: unknown, refuse: (reason: string) => Error): void {
  if ((typeof value === "string" ? value : JSON.stringify(value)).length <= quotas.labelLength) return;
  throw refuse(`its "${quote(field, 60)}" is longer than ${describeQuota(quotas, "labelLength")}.`);
}
