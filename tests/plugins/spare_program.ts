// `spare_program.ts FOLDER DENO leave|choose` opens the plugin's menu, and then leaves it open or chooses the item.

import { TestApp } from "./test_app.ts";

const [folder, deno, deed] = globalThis.process.argv.slice(2);
const app = new TestApp({ deno });
await app.host.load(folder);
app.ui.shell("/bar/Tools").popup();
await new Promise((resolve) => setTimeout(resolve, 300));
// This timer runs only if something else keeps the program running, and sooner than an unused sandbox goes.
const timer = setTimeout(() => console.log("held"), 5000).unref();
if (deed === "choose") {
  clearTimeout(timer);
  console.log(`${await app.run("a::Go")}`);
  await app.host.close();
}
