import { deepStrictEqual, ok } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { lackingCorpus, SHARED } from "../support/corpus.ts";
import { replay } from "./replay.ts";
import { thinned } from "../support/tools.ts";

const CASES = join(import.meta.dirname, "cases");

async function check(file) {
  const cases = JSON.parse(readFileSync(file, "utf8"));
  ok(cases.length);
  for (const { name, steps } of file.endsWith("plugins.json") ? thinned(cases, 9) : cases) {
    const answers = await replay(steps.map(({ expect: _, ...step }) => {
      for (const key of ["file", "manifest"]) if (step[key]) step[key] = resolve(dirname(file), step[key]);
      return step;
    }));
    steps.forEach((step, index) => {
      for (const [key, wanted] of Object.entries(step.expect ?? {})) {
        const got = answers[index][key];
        deepStrictEqual({ name, index, key, value: got === undefined ? answers[index] : got }, {
          name,
          index,
          key,
          value: wanted,
        });
      }
    });
  }
}

for (const name of readdirSync(CASES).filter((name) => name.endsWith(".json"))) {
  Deno.test(`the scenarios of ${name} play as recorded`, () => check(join(CASES, name)));
}

const ignore = lackingCorpus();
for (const name of ["apps.json", "models.json", "widgets.json"]) {
  Deno.test(
    `real applications' files play as recorded in ${name}`,
    { ignore },
    () => check(join(SHARED, "conformance", name)),
  );
}
