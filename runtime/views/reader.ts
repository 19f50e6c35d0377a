import { didYouMean, faultInFields, type Fields, plainText, TearoffError } from "../base/mod.ts";

/** The most that one `show` or one form may hold. */
export interface ViewLimits {
  /** Blocks, and apart from those the buttons and the facts of each. */
  readonly blocks: number;
  /** Rows, at every depth. */
  readonly rows: number;
  /** Fields. */
  readonly fields: number;
  /** The choices of one field. */
  readonly choices: number;
  /** The characters of a label, a key, a row's text or any other single line. */
  readonly lineLength: number;
  /** The characters of all paragraphs and values together. */
  readonly textLength: number;
  /** The bytes of all images together. */
  readonly imageBytes: number;
  /** The pixels of all images together. */
  readonly imagePixels: number;
}

/** What differs between the application's blocks and a plugin's. */
export interface ReadingOptions {
  /** By default there are none. */
  readonly limits?: Partial<ViewLimits>;
  /** Translates labels, descriptions, paragraphs and choices. Rows and values are never translated. */
  readonly translate?: (text: string) => string;
  /** Gives the icon that a row's name for one stands for, or undefined to refuse the name. */
  readonly iconFor?: (name: string) => string | undefined;
}

/** Checks untrusted data for one call, and keeps count against the limits. `at` names a field, as in `blocks[0].text`. */
export class Reader {
  #doing: string;
  #options: ReadingOptions;
  #totals: Partial<Record<keyof ViewLimits, number>> = {};
  #keys = new Map<string, number>();

  /** `doing` completes "Cannot …". */
  constructor(doing: string, options: ReadingOptions = {}) {
    this.#doing = doing;
    this.#options = options;
  }

  refuse(at: string, reason: string): TearoffError {
    return new TearoffError(plainText(`Cannot ${this.#doing}: in ${at.slice(0, 200)}, ${reason.slice(0, 300)}`));
  }

  checkObject(at: string, value: unknown, fields: Fields, ...required: string[]): void {
    const fault = faultInFields(value, fields);
    if (fault) throw this.refuse(at, fault);
    const missing = required.find((name) => (value as Record<string, unknown>)[name] === undefined);
    if (missing) throw this.refuse(at, `"${missing}" is missing.`);
  }

  checkWord(at: string, field: string, word: unknown, words: string[]): void {
    if (words.includes(word as string)) return;
    const mend = typeof word === "string" ? didYouMean(word, words) : "";
    throw this.refuse(at, `"${field}" must be one of ${words.join(", ")}.${mend}`);
  }

  checkLimit(at: string, limit: keyof ViewLimits, count: number): void {
    const most = this.#options.limits?.[limit] ?? Infinity;
    if (count > most) throw this.refuse(at, `there is more than the limit "${limit}" of ${most} allows.`);
  }

  /** As `checkLimit`, for a limit that the whole call shares. */
  count(at: string, limit: keyof ViewLimits, count: number): void {
    this.#totals[limit] = (this.#totals[limit] ?? 0) + count;
    this.checkLimit(at, limit, this.#totals[limit]);
  }

  /** One line, from a string, a number or a boolean. */
  line(at: string, value: unknown): string {
    if (!/^(string|number|boolean)$/.test(typeof value)) throw this.refuse(at, "a string or a number is needed.");
    this.checkLimit(at, "lineLength", `${value}`.length);
    return plainText(`${value}`);
  }

  label(at: string, value: unknown): string {
    return this.line(at, typeof value === "string" ? this.translate(value) : value);
  }

  paragraph(at: string, text: string): string {
    this.count(at, "textLength", text.length);
    return plainLines(text);
  }

  icon(at: string, name: string): string {
    const icon = (this.#options.iconFor ?? String)(this.line(at, name));
    if (icon === undefined) throw this.refuse(at, "the name of an icon is needed.");
    return icon;
  }

  translate(text: string): string {
    return this.#options.translate?.(text) ?? text;
  }

  /** The key, with a number after it if it has been asked for before. */
  uniqueKey(key: string): string {
    const count = this.#keys.get(key) ?? 0;
    this.#keys.set(key, count + 1);
    return count ? `${key}\n${count}` : key;
  }
}

/** As `plainText`, but it keeps line ends and tabs. */
export function plainLines(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/[^\n\t]+/g, (part) => plainText(part));
}
