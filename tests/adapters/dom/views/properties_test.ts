import { deepStrictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { randomBlocks, randomText } from "../../../views/random_blocks.ts";
import { pageTests } from "../page.ts";

const test = pageTests();
const KEYS = ["ArrowDown", "ArrowUp", "ArrowLeft", "ArrowRight", "End", "Space", "Enter", "r", "1"];
const steps = fc.array(fc.tuple(randomBlocks, fc.array(fc.constantFrom(...KEYS), { maxLength: 3 })), {
  minLength: 2,
  maxLength: 4,
});

/** Runs in the page. Gives what the view has drawn, and what its snapshot says that it should. */
function compare() {
  const { title, blocks, control } = views.shown.at(-1).snapshot;
  const view = document.querySelector(".tearoff-view");
  const all = (selector, read = (element) => element.textContent) => [...view.querySelectorAll(selector)].map(read);
  const ofType = (type) => blocks.filter((block) => block.type === type);
  const fields = ofType("fields").flatMap(({ fields }) => fields);
  const tags = /^(DIV|SPAN|BDI|B|DL|DT|DD|LABEL|INPUT|TEXTAREA|SELECT|OPTION|BUTTON|CANVAS|svg|path)$/;
  const close = view.querySelector(".tearoff-close");
  const { x, y } = close.getBoundingClientRect();
  const body = view.querySelector(".tearoff-view-body");
  return Object.entries({
    title: [all(".tearoff-title"), [title]],
    paragraphs: [all(".tearoff-paragraph"), ofType("text").map(({ text }) => text)],
    facts: [all("dt,dd"), ofType("facts").flatMap(({ rows }) => rows.flat())],
    labels: [all("label"), fields.map(({ text }) => text)],
    inputs: [
      all("label", ({ control }) => control.type === "checkbox" ? control.checked : control.value),
      fields.map(({ input, secret }) => secret ? input.replaceAll("\n", "") : input),
    ],
    buttons: [all(".tearoff-button"), ofType("buttons").flatMap(({ buttons }) => buttons.map(({ text }) => text))],
    selected: [
      all("[aria-selected=true] .tearoff-label"),
      ofType("list").flatMap(({ rows, selected }) => rows[selected]?.text ?? []),
    ],
    markup: [all("*", ({ tagName }) => tagName).filter((tag) => !tags.test(tag)), []],
    focus: [[view.contains(document.activeElement), document.activeElement.dataset.control], [true, control]],
    width: [[view.offsetWidth <= 268, body.scrollWidth <= body.clientWidth], [true, true]],
    close: [close.contains(document.elementFromPoint(x + 9, y + 9)), true],
  }).filter(([, [drawn, wanted]]) => JSON.stringify(drawn) !== JSON.stringify(wanted));
}

test("any blocks are drawn as their snapshot says, as text, inside the view, and the focus stays", async (t) => {
  await t.run(() => addViews());
  const property = fc.asyncProperty(
    randomText,
    fc.constantFrom("sidebar", "none"),
    steps,
    async (label, slot, steps) => {
      await t.run(([label, slot]) => {
        side();
        globalThis.side = views.add("Side", { label: `A ${label}`, slot });
        side.open({ focus: true });
      }, [label, slot]);
      for (const [blocks, keys] of steps) {
        await t.run((blocks) => side.show(blocks), blocks);
        await t.press(...keys.filter((key) => key !== "Space" || !JSON.stringify(blocks).includes('"choice"')));
        deepStrictEqual(await t.run(compare), []);
      }
    },
  );
  await fc.assert(property, { seed: 13, numRuns: 40, endOnFailure: true });
});
