// Main's source map is read here, in the sandbox, and only once a stack needs it. So it costs the host nothing, counts
// against the plugin's quotas, and can name no file to read. It is part of main, and so of what a hash covers.

import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

/** A place in one of the author's files, counted from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const DIRECTIVE = /^\/\/[#@] sourceMappingURL=(\S*)\s*$/;
const INLINE = /^data:application\/json[^,]*;base64,/;
/** Decoded mappings take about 16 bytes for each character, and may have a quarter of the memory. */
const MAPPINGS_PER_MB = 2 ** 14;

/** The plugin's main, as the engine is to get it, and the way back from there to the author's files. */
export class MappedCode {
  /** Without the comment that names the map, which Deno would follow, and to any file. */
  readonly code: string;
  #file: string;
  #maxMappings: number;
  #unread: string | undefined;
  #map: TraceMap | undefined;

  /** `file` is main's path in the plugin's folder. */
  constructor(text: string, file: string, memoryMb: number) {
    const lastLineAt = text.trimEnd().lastIndexOf("\n") + 1;
    const url = DIRECTIVE.exec(text.slice(lastLineAt))?.[1];
    // An engine follows the last such comment, so an empty one hides any that stand further up.
    this.code = text.includes("sourceMappingURL")
      ? `${url === undefined ? text : text.slice(0, lastLineAt)}\n//# sourceMappingURL=data:,`
      : text;
    this.#file = file.replace(/^(\.\/)+/, "");
    this.#maxMappings = memoryMb * MAPPINGS_PER_MB;
    this.#unread = url && INLINE.test(url) ? url.replace(INLINE, "") : undefined;
  }

  /** Where the map has no answer, or is damaged or too large, this is the place in main itself. */
  locate(line: number, column: number): Position {
    try {
      const map = this.#read();
      const found = map && originalPositionFor(map, { line, column: Math.max(0, column - 1) });
      if (found?.source) return { file: found.source, line: found.line, column: found.column + 1 };
    } catch {
      this.#map = undefined;
    }
    return { file: this.#file, line, column };
  }

  #read(): TraceMap | undefined {
    const base64 = this.#unread;
    if (!base64) return this.#map;
    this.#unread = undefined;
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
    const { sources, sourceRoot, mappings } = JSON.parse(new TextDecoder().decode(bytes));
    if (typeof mappings !== "string" || mappings.length > this.#maxMappings) return;
    this.#map = new TraceMap({ version: 3, names: [], sources, sourceRoot, mappings }, this.#file);
    return this.#map;
  }
}
