// `deno task replay FILE` prints, for each case and each of its steps, what happened.

import { replay } from "./replay.ts";

if (Deno.args.length !== 1) {
  console.error("usage: deno task replay FILE.json");
  Deno.exit(2);
}
const answers = [];
for (const { steps } of JSON.parse(await Deno.readTextFile(Deno.args[0]))) answers.push(await replay(steps));
console.log(JSON.stringify(answers));
