// What every store does. It runs under Deno and in a page. `open` gives a store of the same texts at each call.

function same(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`Got ${got}, not ${wanted}`);
}

const refusalOf = (promise) => promise.then(() => ({ message: "no refusal" }), (error) => error);

export const CONTRACT = {
  async "keeps a text as it is, until it is deleted"(open) {
    same(await open().read("plugins/a/data.json"), undefined);
    for (const text of ["", "\ufeffé😀\r\n\0"]) {
      await open().update("plugins/a/data.json", () => text);
      same(await open().read("plugins/a/data.json"), text);
    }
    for (const name of ["plugins/a/data.json", "plugins/a/data.json", "never/there"]) await open().delete(name);
    same(await open().read("plugins/a/data.json"), undefined);
  },
  async "keeps like names apart"(open) {
    const names = ["like", "Like", "like.", ".like", "...", "nul", "__proto__", ".like.a.tearoff-draft"];
    for (const name of names) await open().update(name, () => name);
    await open().update("like", (text) => text);
    same(await Promise.all(names.map((name) => open().read(name))), names);
  },
  async "takes calls in their order"(open) {
    const store = open();
    const [write, read] = [() => store.update("order", (text = "") => `${text}x`), () => store.read("order")];
    await Promise.all([write(), write(), store.delete("order"), write()]);
    const [, text] = await Promise.all([write(), read()]);
    same(text, "xx");
  },
  async "loses none of the updates that are made at once"(open) {
    await Promise.all(Array.from({ length: 10 }, () => open().update("count", (text = "0") => `${+text + 1}`)));
    same(await open().read("count"), "10");
  },
  async "writes nothing if the change declines, throws, or gives what cannot be kept"(open) {
    const store = open();
    const error = new Error("no");
    const fail = () => {
      throw error;
    };
    await store.update("kept", () => "old");
    await store.update("kept", () => undefined);
    same(await refusalOf(store.update("kept", fail)) === error, true);
    for (const text of [7, Promise.resolve("late"), "\ud800", "€".repeat(6e6)]) {
      same((await refusalOf(store.update("kept", () => text))).message.split(":")[0], 'Cannot store "kept"');
    }
    same(await store.read("kept"), "old");
  },
  async "refuses what is no name"(open) {
    const store = open();
    for (const name of ["", "..", "../a", "a/../../b", "/a", "a/", "a//b", "./a", "a\\b", "c:a", "a\n", undefined]) {
      for (const call of [store.read, store.update, store.delete]) {
        same(/as a name in a store/.test((await refusalOf(call(name, () => "x"))).message), true);
      }
    }
  },
};
