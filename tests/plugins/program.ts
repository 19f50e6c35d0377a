// A host as a program of its own: `program.ts FOLDER [DENO]` runs the plugin's item twice, collecting garbage all the
// while where it may, and prints what the plugin tells it and what fails.

import { TestApp } from "./test_app.ts";

const [folder, deno] = globalThis.process.argv.slice(2);
const app = new TestApp({ deno });
app.services.probe.tell = (_, value) => console.log(`${value}`);
app.host.on("failure", ({ cause, message }) => console.log(`${cause}: ${message}`));
const collecting = setInterval(() => globalThis.gc?.(), 10);
await app.host.load(folder);
for (let call = 0; call < 2; call++) {
  console.log(`${await app.run("a::Go")}`);
  await new Promise((resolve) => setTimeout(resolve, 50));
}
clearInterval(collecting);
await app.host.close();
