import { until } from "./page.ts";

/** Waits until the demo has stored each pattern, since leaving a page aborts the writes that are under way. */
export async function untilStored(page, ...patterns: RegExp[]) {
  const readAll = () =>
    new Promise((resolve) => {
      const opening = indexedDB.open("tearoff/tearoff-demo");
      opening.onsuccess = () => {
        const texts = opening.result.transaction("texts").objectStore("texts").getAll();
        texts.onsuccess = () => resolve(texts.result.join());
        opening.result.close();
      };
    });
  await until(async () => {
    const stored = await page.evaluate(readAll);
    return patterns.filter((pattern) => !pattern.test(stored));
  }, []);
}
