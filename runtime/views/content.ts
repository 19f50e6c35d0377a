import { type Fields, isPlainData } from "../base/mod.ts";
import type { Block, FactsBlock, ImageBlock, ListBlock, Row, Values } from "./blocks.ts";
import { type CheckedField, readFields, readValues } from "./fields.ts";
import { readImageHeader } from "./image.ts";
import type { Reader } from "./reader.ts";
import type { ShownImage, ShownRow, ShownText } from "./snapshot.ts";

export interface CheckedRow extends ShownRow {
  readonly action?: string;
  readonly target?: unknown;
  readonly menuTarget: unknown;
  /** How many of the rows after it lie inside it. */
  readonly descendantCount: number;
}

export interface CheckedList extends Pick<ListBlock, "type" | "filter" | "menu" | "empty"> {
  readonly key: string;
  /** Parents first, as they stand while all are expanded. */
  readonly rows: readonly CheckedRow[];
  readonly isTree: boolean;
}

export interface CheckedFields {
  readonly type: "fields";
  readonly fields: readonly CheckedField[];
  readonly values: Values;
  readonly action?: string;
}

export type CheckedBlock =
  | ShownText
  | ShownImage
  | FactsBlock
  | CheckedList
  | CheckedFields
  | { readonly type: "buttons"; readonly buttons: readonly { readonly key: string; readonly action: string }[] };

/** Says why a name cannot be used, if it cannot. */
export interface Names {
  faultInAction(name: string): string | undefined;
  faultInMenu(name: string): string | undefined;
}

const MAX_DEPTH = 32;
const NO_MATCHES: readonly number[] = [];
const STYLES = ["heading", "muted", "code"];
/** The fields of each type of block. The first is required. */
const BLOCK_FIELDS: Readonly<Record<Block["type"], Fields>> = {
  text: { text: "string", style: "string" },
  facts: { rows: "array" },
  list: { rows: "array", filter: "boolean", menu: "string", empty: "string" },
  fields: { fields: "object", values: "object", action: "string" },
  buttons: { actions: "array" },
  image: { bytes: "object", text: "string" },
};
const ROW_FIELDS = {
  key: "anything",
  text: "string",
  detail: "anything",
  icon: "string",
  action: "string",
  target: "anything",
  checked: "boolean",
  children: "array",
};

/** Checks all of the blocks, and makes their texts safe to draw. Throws at the first fault. */
export function readBlocks(reader: Reader, blocks: readonly Block[], names: Names): CheckedBlock[] {
  if (!Array.isArray(blocks)) throw reader.refuse("blocks", "a list of blocks is needed.");
  reader.checkLimit("blocks", "blocks", blocks.length);
  return Array.from(blocks, (block, index) => readBlock(`blocks[${index}]`, block));

  function readBlock(at: string, block: Block): CheckedBlock {
    reader.checkWord(at, "type", block?.type, Object.keys(BLOCK_FIELDS));
    const [required] = Object.keys(BLOCK_FIELDS[block.type]);
    reader.checkObject(at, block, { type: "string", ...BLOCK_FIELDS[block.type] }, required);
    switch (block.type) {
      case "text":
        if (block.style !== undefined) reader.checkWord(at, "style", block.style, STYLES);
        return { ...block, text: reader.paragraph(`${at}.text`, reader.translate(block.text)) };
      case "facts":
        reader.checkLimit(`${at}.rows`, "blocks", block.rows.length);
        return { type: "facts", rows: Array.from(block.rows, (row, index) => readFact(`${at}.rows[${index}]`, row)) };
      case "list":
        return readList(at, block);
      case "fields": {
        const fields = readFields(reader, `${at}.fields`, block.fields);
        const values = readValues(reader, `${at}.values`, fields, block.values ?? {});
        return { type: "fields", fields, values, action: block.action && readAction(`${at}.action`, block.action) };
      }
      case "buttons": {
        reader.checkLimit(`${at}.actions`, "blocks", block.actions.length);
        const actions = Array.from(block.actions, (name, index) => readAction(`${at}.actions[${index}]`, name));
        return {
          type: "buttons",
          buttons: actions.map((action) => ({ key: reader.uniqueKey(`button ${action}`), action })),
        };
      }
      case "image":
        return readImage(at, block);
    }
  }

  function readAction(at: string, name: string): string {
    const fault = typeof name === "string" ? names.faultInAction(name) : "the name of an action is needed.";
    if (fault) throw reader.refuse(at, fault);
    return name;
  }

  function readFact(at: string, row: FactsBlock["rows"][number]): [string, string] {
    if (!Array.isArray(row) || row.length !== 2) {
      throw reader.refuse(at, "a label and a value are needed, as a list of two.");
    }
    return [reader.label(`${at}[0]`, row[0]), reader.line(`${at}[1]`, row[1])];
  }

  function readList(at: string, { rows, filter, menu, empty }: ListBlock): CheckedList {
    const fault = menu !== undefined && names.faultInMenu(menu);
    if (fault) throw reader.refuse(`${at}.menu`, fault);
    const key = reader.uniqueKey("list");
    const all: CheckedRow[] = [];
    // A row with no key of its own is known by its text and its parent.
    const visit = (at: string, rows: readonly Row[], depth: number, parentKey: string) => {
      if (depth > MAX_DEPTH) throw reader.refuse(at, `rows are nested deeper than the limit of ${MAX_DEPTH}.`);
      reader.count(at, "rows", rows.length);
      for (const [index, row] of rows.entries()) {
        const here = `${at}[${index}]`;
        reader.checkObject(here, row, ROW_FIELDS, "text");
        if (!isPlainData(row.target)) throw reader.refuse(here, '"target" must be what JSON can hold.');
        const text = reader.line(`${here}.text`, row.text);
        const own = row.key === undefined ? `${parentKey}\t${text}` : reader.line(`${here}.key`, row.key);
        const rowKey = reader.uniqueKey(`${key} ${own}`);
        const place = all.length++;
        if (row.children) visit(`${here}.children`, row.children, depth + 1, own.slice(-200));
        all[place] = {
          key: rowKey,
          text,
          detail: row.detail == null ? undefined : reader.line(`${here}.detail`, row.detail),
          icon: row.icon && reader.icon(`${here}.icon`, row.icon),
          checked: row.checked,
          depth,
          expanded: row.children?.length ? true : undefined,
          position: index + 1,
          siblingCount: rows.length,
          matches: NO_MATCHES,
          action: row.action && readAction(`${here}.action`, row.action),
          target: row.target,
          menuTarget: row.target === undefined ? row.key : row.target,
          descendantCount: all.length - place - 1,
        };
      }
    };
    visit(`${at}.rows`, rows, 0, "");
    const isTree = all.length > rows.length;
    return { type: "list", key, rows: all, isTree, filter, menu, empty: empty && reader.label(`${at}.empty`, empty) };
  }

  function readImage(at: string, { bytes, text = "" }: ImageBlock): ShownImage {
    const header = ArrayBuffer.isView(bytes) && bytes.BYTES_PER_ELEMENT === 1 && readImageHeader(bytes);
    if (!header || !header.width || !header.height) {
      throw reader.refuse(`${at}.bytes`, "a Uint8Array with a PNG, JPEG or WebP file is needed.");
    }
    reader.count(`${at}.bytes`, "imageBytes", bytes.length);
    reader.count(`${at}.bytes`, "imagePixels", header.width * header.height);
    return { type: "image", bytes, ...header, text: reader.label(`${at}.text`, text) };
  }
}
