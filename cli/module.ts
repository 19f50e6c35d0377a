import { type Identifier, type Literal, parse, type Position, type Program } from "acorn";

interface Spot {
  readonly line: number;
  readonly column: number;
}

/** What the command line asks of an ES module. One that cannot be parsed has only a `syntaxError`. */
export interface Module {
  /** The first declaration that needs another module, such as `import` or `export * from`. */
  readonly firstImport?: Spot & { readonly name: string };
  readonly hasDefault?: boolean;
  readonly syntaxError?: Spot & { readonly message: string };
}

export function readModule(code: string): Module {
  let program: Program;
  try {
    program = parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true });
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc: Position };
    return {
      syntaxError: { ...spotOf(loc), message: `this does not parse: ${message.replace(/ \(\d+:\d+\)$/, "")}.` },
    };
  }
  const [firstImport] = program.body.flatMap((node) =>
    "source" in node && node.source ? { ...spotOf(node.loc!.start), name: `${node.source.value}` } : []
  );
  const hasDefault = program.body.some((node) =>
    node.type === "ExportDefaultDeclaration" ||
    (node.type === "ExportNamedDeclaration" && node.specifiers.some(({ exported }) => nameOf(exported) === "default"))
  );
  return { firstImport, hasDefault };
}

function nameOf(node: Identifier | Literal): unknown {
  return node.type === "Identifier" ? node.name : node.value;
}

function spotOf({ line, column }: Position): Spot {
  return { line, column: column + 1 };
}
