// A host as a program of its own: `program.ts FOLDER [DENO]` runs the plugin's item twice, collecting garbage all the
// while where it may, and prints what the plugin tells it and what fails.

import { Stage } from "./stage.ts";

const [folder, deno] = globalThis.process.argv.slice(2);
const stage = new Stage({ deno });
stage.services.probe.tell = (_, value) => console.log(`${value}`);
stage.host.on("failure", ({ cause, message }) => console.log(`${cause}: ${message}`));
const collecting = setInterval(() => globalThis.gc?.(), 10);
await stage.host.load(folder);
for (let call = 0; call < 2; call++) {
  console.log(`${await stage.run("a::Go")}`);
  await new Promise((resolve) => setTimeout(resolve, 50));
}
clearInterval(collecting);
await stage.host.close();
