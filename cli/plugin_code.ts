import { type Identifier, type Literal, parse, type Position, type Program } from "acorn";
import { SourceError } from "../mod.ts";

export const BUILD_IT = 'Bundle its source with "tearoff plugin build".';

/** Catches the usual reasons why a plugin does not start, without running it. */
export function checkCode(code: string, source: string): void {
  const placeOf = ({ line, column }: Position) => ({ line, column: column + 1 });
  const module = parseModule(code);
  if (module instanceof Error) {
    const reason = `this is not JavaScript: ${module.message.replace(/ \(\d+:\d+\)$/, "")}.`;
    throw new SourceError({ source, ...placeOf(module.loc) }, reason);
  }
  const imported = firstImport(module);
  if (imported) throw new SourceError({ source, ...placeOf(imported.start) }, `main cannot import. ${BUILD_IT}`);
  const isDefault = (name: Identifier | Literal) => (name.type === "Identifier" ? name.name : name.value) === "default";
  const hasDefault = module.body.some((node) =>
    node.type === "ExportDefaultDeclaration" ||
    (node.type === "ExportNamedDeclaration" && node.specifiers.some(({ exported }) => isDefault(exported)))
  );
  if (hasDefault) return;
  throw new SourceError({ source, line: 1, column: 1 }, "main must have `export default function activate(host)`.");
}

export function parseModule(code: string): Program | SyntaxError & { loc: Position } {
  try {
    return parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true });
  } catch (error) {
    return error as SyntaxError & { loc: Position };
  }
}

/** The first declaration that needs another module, such as `import` or `export * from`. */
export function firstImport(module: Program | SyntaxError): { name: unknown; start: Position } | undefined {
  for (const node of module instanceof Error ? [] : module.body) {
    if ("source" in node && node.source) return { name: node.source.value, start: node.loc!.start };
  }
}
