// The user's choices of what the menus show, and their stored form.

import { isRecord, readJson } from "../base/mod.ts";

const VERSION = 1;

/** Puts an item beside another of its menu. Moves are made in order, and one whose items are absent is passed over. */
export interface Move {
  readonly item: string;
  readonly side: "before" | "after";
  readonly of: string;
}

/** A command that the user put on a toolbar. */
export interface Tool {
  readonly toolbar: string;
  /** As `group::name`. */
  readonly action: string;
  readonly target?: unknown;
  /** Tells it from the action's other targets. */
  readonly text?: string;
}

/** Items go by their paths, so a choice outlives any merge, and waits for what is absent. */
export interface Choices {
  readonly hidden: readonly string[];
  readonly moves: readonly Move[];
  readonly tools: readonly Tool[];
}

export const NO_CHOICES: Choices = { hidden: [], moves: [], tools: [] };

const hasTexts = (value: unknown, ...fields: string[]) =>
  isRecord(value) && fields.every((field) => typeof value[field] === "string");
const ENTRIES: Readonly<Record<keyof Choices, readonly [isValid: (entry: unknown) => boolean, wanted: string]>> = {
  hidden: [(path) => typeof path === "string", "a path"],
  moves: [
    (move) => hasTexts(move, "item", "of") && ["before", "after"].includes((move as Move).side),
    'an object with "item", "of", and a "side" that is "before" or "after"',
  ],
  tools: [
    (tool) => hasTexts(tool, "toolbar", "action") && typeof ((tool as Tool).text ?? "") === "string",
    'an object with "toolbar" and "action"',
  ],
};

/** Throws if the text cannot be read, or has another version. Fields that this release does not know stay in the result. */
export function readChoices(text: string | undefined, source: string): Choices {
  if (!text?.trim()) return NO_CHOICES;
  const { value, refuse } = readJson(text.replace(/^\ufeff/, ""), source);
  if (!isRecord(value)) throw refuse([], 'expected an object with a "version".');
  if (value.version !== VERSION) {
    throw refuse(["version"], `its version is ${JSON.stringify(value.version)}, and this release reads ${VERSION}.`);
  }
  const choices = { ...NO_CHOICES, ...value };
  for (const [field, [isValid, wanted]] of Object.entries(ENTRIES)) {
    const entries = choices[field as keyof Choices];
    if (!Array.isArray(entries)) throw refuse([field], `"${field}" must be a list.`);
    const bad = entries.findIndex((entry) => !isValid(entry));
    if (bad >= 0) throw refuse([field, bad], `${field}[${bad}] must be ${wanted}.`);
  }
  return choices;
}

export function writeChoices(choices: Choices): string {
  return `${JSON.stringify({ version: VERSION, ...choices }, null, 2)}\n`;
}

export function withHidden(choices: Choices, path: string, isHidden: boolean): Choices {
  return { ...choices, hidden: [...choices.hidden.filter((other) => other !== path), ...isHidden ? [path] : []] };
}

export function withMove(choices: Choices, move: Move): Choices {
  // An item that is moved step by step needs only its last place.
  const earlier = choices.moves.at(-1)?.item === move.item ? choices.moves.slice(0, -1) : choices.moves;
  return { ...choices, moves: [...earlier, move] };
}

export function withTool(choices: Choices, tool: Tool, isPresent: boolean): Choices {
  const others = choices.tools.filter((other) => keyOfTool(other) !== keyOfTool(tool));
  return { ...choices, tools: isPresent ? [...others, tool] : others };
}

export function keyOfTool({ toolbar, action, target }: Tool): string {
  return JSON.stringify([toolbar, action, target]);
}
