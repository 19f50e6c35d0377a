const TOKEN =
  /\s*(?:@\S+\s+|(?:u?int\d+|byte|double|boolean|string|handle|objectpath|signature)\s+)*(?:b(?=['"]))?('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[\w.+-]+|\S)/gy;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const WORDS = new Map<string, unknown>([["true", true], ["false", false], ["nothing", null]]);

/** Reads GVariant's text form as plain data: tuples and arrays become arrays. Undefined if it is not that form. */
export function readVariant(text: string): unknown {
  const tokens = Array.from(text.matchAll(TOKEN), (match) => match[1]).reverse();
  const read = (depth: number): unknown => {
    const token = tokens.pop() ?? "";
    if (/^['"]./s.test(token)) return unquote(token);
    if (token === "just") return read(depth + 1);
    if (!Object.hasOwn(CLOSERS, token)) {
      return WORDS.has(token) ? WORDS.get(token) : /\d/.test(token) && !isNaN(+token) ? +token : undefined;
    }
    const members: unknown[] = [];
    while (tokens.at(-1) !== CLOSERS[token]) {
      const member = depth < 100 ? read(depth + 1) : undefined;
      if (member === undefined) return;
      members.push(member);
      if (tokens.at(-1) === "," || tokens.at(-1) === ":") tokens.pop();
    }
    tokens.pop();
    if (token !== "{") return token === "<" ? members[0] : members;
    return Object.fromEntries(members.flatMap((key, at) => at % 2 ? [] : [[key, members[at + 1]]]));
  };
  const value = read(0);
  return tokens.length ? undefined : value;
}

function unquote(token: string): string {
  return token.slice(1, -1).replace(
    /\\(?:u([\da-fA-F]{4})|(.))/g,
    (_, code: string | undefined, character: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : { n: "\n", t: "\t", r: "\r" }[character] ?? character,
  );
}
