import { createActor, createMachine } from "xstate";
import { UiManager } from "@tearoff/menus";
import { duration, medians, time } from "./measure.ts";

export async function keyVsXstate() {
  const ui = new UiManager();
  ui.add("/", { type: "popup", children: Array.from({ length: 3000 }, (_, index) => ({ label: `Item ${index}` })) });
  ui.shell("/popup").popup();
  let presses = 0;
  const press = () => {
    ui.menus.key({ key: "ArrowDown" });
    if (ui.menus.views[0].selected !== presses++ % 3000) throw new Error("the key did not move the selection");
  };
  const bare = createActor(createMachine({ initial: "a", states: { a: { on: { go: "b" } }, b: { on: { go: "a" } } } }))
    .start();
  const step = () => (bare.send({ type: "go" }), bare.getSnapshot());
  const [ours, peer] = await medians([() => time(press, 1000), () => time(step, 1000)], { rounds: 40, warmUp: 15 });
  return { ratio: ours / peer, detail: `${duration(ours)} against ${duration(peer)}` };
}
