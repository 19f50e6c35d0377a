import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { inSlot, until } from "./test_app.ts";
import { ViewsTestApp } from "./views_app.ts";

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const ARROW = `<?xml version="1.0"?>\n<svg viewBox="0 0 8 8"><path transform="scale(1)" d="M0 0h8"/></svg>`;
const FIELDS = `(values) => host.show("Side", [
  { type: "fields", fields: { text: { type: "text" } }, values, action: "Edit" },
  { type: "buttons", actions: ["Go"] },
])`;
const EDITING = { actions: { Go: {}, Edit: {} } };

Deno.test("a view starts its plugin as it opens, and follows events and settings", async () => {
  await using app = new ViewsTestApp();
  const plugin = await app.start(
    `const draw = async () => {
      const { depth } = await host.settings();
      await host.show("Side", [{ type: "list", rows: [{ text: "depth " + depth, action: "Go", target: 7 }] }]);
      await tell("drawn");
    };
    host.on("Side", (isOpen) => isOpen && draw());
    host.on("Go", (line) => tell(line));
    host.listen("changed", draw);
    host.listen("settings-changed", draw);`,
    { events: ["changed"], settings: { depth: { type: "number", default: 3 } } },
  );
  app.host.emit("changed");
  await sleep(0);
  strictEqual(plugin.state, "dormant");
  await app.run("p::Side");
  deepStrictEqual([app.top.snapshot.plugin, app.top.snapshot.isFocused], ["The p", true]);
  app.ui.menus.key({ key: "Enter" });
  deepStrictEqual(await app.untilTold(2), ["drawn", 7]);
  await plugin.settings.set({ depth: 4 });
  await until(() => app.block("list").rows[0].text === "depth 4");
  await app.untilTold(3);
  await app.run("p::Side");
  app.host.emit("changed");
  await app.untilTold(4);
  deepStrictEqual([app.views.shown, app.seen.errors, app.seen.failures], [[], [], []]);
  await app.run("p::Side");
  await app.host.reload("p");
  await app.untilBlock("list");
  await plugin.unload();
  deepStrictEqual(app.views.shown, []);
});

Deno.test("a list of 10,000 rows and an image fit, and rows have the plugin's own popup", async () => {
  await using app = new ViewsTestApp();
  await app.start(
    `const row = (_, n) => ({ key: "row " + n, text: "x".repeat(120), detail: "line " + n, action: "Go", target: { n } });
    const bytes = new Uint8Array(2 ** 21);
    bytes.set([137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13, 73, 72, 68, 82, 0, 0, 0, 1, 0, 0, 0, 1]);
    host.on("Side", () => host.show("Side", [
      { type: "list", menu: "row", rows: Array.from({ length: 10000 }, row) },
      { type: "image", bytes },
    ]));
    host.on("Go", tell);`,
    {},
    { xml: `<popup name="row"><menuitem action="Go"/></popup>` },
  );
  await app.run("p::Side");
  deepStrictEqual(app.seen.errors, []);
  deepStrictEqual([app.block("list").rows.length, app.block("image").bytes.length], [10000, 2 ** 21]);
  ok(app.top.popup(app.block("list").key, { select: "first" }));
  app.ui.menus.key({ key: "Enter" });
  deepStrictEqual(await app.untilTold(1), [{ n: 0 }]);
});

const ECHOES = {
  "awaited": `async (values) => { await sleep(200); await draw(values); await tell(values.text); }`,
  "from a timer": `(values) => void setTimeout(() => draw(values).then(() => tell(values.text)), 200)`,
  "changed and awaited":
    `async ({ text }) => { await sleep(200); await draw({ text: text + "!" }); await tell(text); }`,
  "changed and from a timer":
    `({ text }) => void setTimeout(() => draw({ text: text + "!" }).then(() => tell(text)), 200)`,
};
for (const [name, handler] of Object.entries(ECHOES)) {
  Deno.test(`an echo that is late, ${name}, loses no key`, async () => {
    await using app = new ViewsTestApp();
    await app.start(
      `const draw = ${FIELDS}; host.on("Side", () => draw({ text: "" })); host.on("Edit", ${handler});`,
      { ...EDITING, events: ["changed"] },
    );
    await app.run("p::Side");
    const text = "the quick brown fox";
    for (const character of text) {
      app.type(character);
      app.host.emit("changed");
      await sleep(30);
    }
    await until(() => app.told.at(-1) === text);
    const expected = name.startsWith("changed") ? `${text}!` : text;
    await until(() => app.block("fields").fields[0].input === expected);
    deepStrictEqual(app.seen.errors, []);
  });
}

Deno.test("values that a handler made before an edit are dropped, across its calls and timers", async () => {
  await using app = new ViewsTestApp();
  await app.start(
    `const draw = ${FIELDS};
    host.on("Side", () => draw());
    host.on("Edit", ({ text }) => tell(text));
    host.on("Go", async () => {
      await wait();
      setTimeout(() => draw({ text: "stale" }).then(() => tell("drawn")), 50);
    });`,
    EDITING,
  );
  await app.run("p::Side");
  app.run("p::Go");
  await until(() => app.waiting.length);
  app.type("mine");
  await app.untilTold(1);
  // With this the view no longer waits for a pause in the typing, so only the edit's number protects it.
  app.top.activate("none");
  app.waiting[0]();
  await app.untilTold(2);
  strictEqual(app.block("fields").fields[0].input, "mine");
});

Deno.test("a slow plugin gets the latest edit, before the button that follows it", async () => {
  await using app = new ViewsTestApp({ quotas: { pendingCalls: 5 } });
  await app.start(
    `const draw = ${FIELDS};
    host.on("Side", () => draw());
    host.on("Edit", async ({ text }) => { await tell(text.length); await wait(); });
    host.on("Go", async () => { await draw({ text: "" }); await tell("pressed"); });`,
    EDITING,
  );
  await app.run("p::Side");
  for (let count = 0; count < 2000; count++) app.type("x");
  app.top.activate(app.block("buttons").buttons[0].key);
  deepStrictEqual(await app.untilTold(3), [1, 2000, "pressed"]);
  await until(() => app.block("fields").fields[0].input === "");
  deepStrictEqual(app.seen.errors, []);
});

Deno.test("a crash leaves the view and what was typed, and Restart refills it", async () => {
  await using app = new ViewsTestApp();
  const plugin = await app.start(
    `const draw = ${FIELDS};
    host.on("Side", () => draw({ text: "" }));
    host.on("Edit", ({ text }) => tell(text));
    host.on("Go", async () => {
      await host.updateAction("Side", { label: "Other" });
      host.progress("Working", () => wait());
      host.form("Asking", { a: { type: "text" } });
      await host.context();
      setTimeout(() => { throw new Error("boom"); });
    });`,
    EDITING,
  );
  const crash = async (count) => {
    await app.run("p::Go");
    await until(() => app.seen.failures.length === count);
  };
  await app.run("p::Side");
  app.type("dear");
  await crash(1);
  deepStrictEqual(app.views.shown.map(({ snapshot }) => snapshot.title), ["Side"]);
  match(app.block("text").text, /was stopped.*boom/);
  app.type(" sir");
  await sleep(0);
  strictEqual(plugin.state, "dormant");
  app.top.activate("Restart");
  deepStrictEqual(await app.untilTold(2), ["dear", "dear sir"]);
  deepStrictEqual([app.block("text"), app.block("fields").fields[0].input], [undefined, "dear sir"]);
  await crash(2);
  await crash(3);
  strictEqual(plugin.state, "failed");
  match(app.block("text").text, /now off/);
  strictEqual(app.block("fields").fields[0].input, "dear sir");
  ok(!app.top.snapshot.blocks.some(({ buttons }) => buttons?.some(({ text }) => text === "Restart")));
  app.top.close();
  deepStrictEqual(app.views.shown, []);
});

Deno.test("a form follows a choice, after a slow start and an await, and another may follow it", async () => {
  await using app = new ViewsTestApp();
  await app.start(`await sleep(1100);
    host.on("Go", async () => {
      await sleep(1100);
      await tell(await host.form("One", { name: { type: "text" } }, { values: { name: "A" } }));
      await tell(await host.form("Two", { name: { type: "text" } }) ?? "cancelled");
    });`);
  const done = app.run("p::Go");
  await app.untilBlock("fields");
  app.type("nn");
  app.ui.menus.key({ key: "Enter" });
  await until(() => app.top?.snapshot.title === "Two");
  app.ui.menus.key({ key: "Escape" });
  ok(await done);
  deepStrictEqual(app.told, [{ name: "Ann" }, "cancelled"]);
  app.detach();
  ok(!await app.run("p::Go"));
  match(app.seen.errors[0], /no adapter that draws forms/);
});

Deno.test("a form at the start is refused for want of a choice, also before an adapter is mounted", async () => {
  await using app = new ViewsTestApp();
  app.detach();
  await app.start(`host.form("Early", {}).catch((error) => tell(error.message));`, { start: "eager" });
  match((await app.untilTold(1))[0], /has not just chosen/);
});

Deno.test("progress shows reports, gives the result, and can be cancelled", async () => {
  await using app = new ViewsTestApp();
  const plugin = await app.start(
    `host.on("Go", async (how) => tell(await host.progress("Working", async ({ report, signal }) => {
    report(0.5, "Half");
    if (how === "spin") for (;;) report(0.5);
    if (how === "wait") return await wait();
    await new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  })));`,
  );
  const run = async (how, end) => {
    const done = app.ui.action("p::Go").activate(how);
    await until(() => app.top?.snapshot.fraction === 0.5);
    strictEqual(app.block("text").text, "Half");
    await end();
    ok(await done);
    deepStrictEqual(app.views.shown, []);
    return plugin.state;
  };
  strictEqual(await run("wait", () => until(() => app.waiting.length).then(() => app.waiting[0]("result"))), "running");
  strictEqual(await run("heed", () => app.top.close()), "running");
  strictEqual(await run("spin", () => app.top.close()), "dormant");
  deepStrictEqual([app.told, app.seen.errors, app.seen.failures], [["result"], [], []]);
});

Deno.test("an action with items fills its menu as that opens", async () => {
  await using app = new ViewsTestApp();
  await app.start(
    `host.on("Recent", async () => [{ text: "a_b", action: "Go", target: 1, icon: "arrow" }]); host.on("Go", tell);`,
    { actions: { Go: {}, Recent: { items: true } }, icons: { arrow: "arrow.svg" } },
    { xml: inSlot('<menu action="Recent"/>'), files: { "arrow.svg": ARROW } },
  );
  app.ui.menus.show("/bar");
  for (const key of ["F10", "ArrowDown", "End", "ArrowRight"]) app.ui.menus.key({ key });
  await until(() => app.ui.menus.views.at(-1).items[0].text === "a_b");
  match(app.ui.menus.views.at(-1).items[0].icon, /^data:image\/svg\+xml,/);
  for (const key of ["Home", "Enter"]) app.ui.menus.key({ key });
  deepStrictEqual(await app.untilTold(1), [1]);
});

Deno.test("a handler that fills a menu hears that the menu has closed, and may throw the reason", async () => {
  await using app = new ViewsTestApp();
  await app.start(
    `host.on("Recent", async (_target, { signal }) => {
      const closed = new Promise((resolve) => signal.addEventListener("abort", resolve));
      await tell("asked");
      await closed;
      await tell(signal.reason.name);
      signal.throwIfAborted();
    });
    host.on("Go", () => tell("alive"));`,
    { actions: { Go: {}, Recent: { items: true } } },
    { xml: inSlot('<menu action="Recent"/>') },
  );
  app.ui.menus.show("/bar");
  for (const key of ["F10", "ArrowDown", "End", "ArrowRight"]) app.ui.menus.key({ key });
  await app.untilTold(1);
  app.ui.menus.key({ key: "Escape" });
  await app.untilTold(2);
  await app.ui.action("p::Go").activate();
  deepStrictEqual([app.told, app.seen.errors, app.seen.failures], [["asked", "AbortError", "alive"], [], []]);
});

Deno.test("an absent target or event data is undefined, and null stays null", async () => {
  await using app = new ViewsTestApp();
  await app.start(
    `const hear = (value = "absent") => tell(String(value));
    host.on("Go", hear);
    host.on("Pin", (_isOn, target) => hear(target));
    host.listen("changed", hear);`,
    { actions: { Go: {}, Pin: { active: false } }, events: ["changed"] },
  );
  await app.ui.action("p::Go").activate();
  await app.ui.action("p::Go").activate(null);
  await app.ui.action("p::Pin").activate(new Map());
  app.host.emit("changed");
  deepStrictEqual(await app.untilTold(4), ["absent", "null", "absent", "absent"]);
});

Deno.test("only the plain part of a target crosses", async () => {
  await using app = new ViewsTestApp();
  await app.start(`host.on("Go", (target) => tell(target ?? "none")); host.on("Pin", (...all) => tell(all));`, {
    actions: { Go: {}, Pin: { active: false } },
  });
  const circle = { id: 2 };
  circle.owner = new (class Owner {
    circle = circle;
  })();
  const trap = {
    get id() {
      throw new Error("no");
    },
  };
  for (const target of [{ id: 1 }, new Map(), circle, trap, () => {}, 1n]) {
    ok(await app.ui.action("p::Go").activate(target));
  }
  ok(await app.ui.action("p::Pin").activate({ id: 3, at: new Date() }));
  deepStrictEqual(app.told, [{ id: 1 }, "none", { id: 2 }, "none", "none", "none", [true, { id: 3 }]]);
});

Deno.test("icons become images, and texts are translated, with de-AT falling back to de", async () => {
  await using app = new ViewsTestApp({ language: "de-AT" });
  const de = { "_Go": "_Los", "Away": "Weg", "Side": "Seite", "Name": "Vorname", "Done": "Fertig", "Sure?": "Sicher?" };
  await app.start(
    `host.on("Side", () => host.show("Side", [
      { type: "fields", fields: { name: { type: "text", label: "_Name" } } },
      { type: "list", rows: [{ text: "Done", icon: "arrow" }] },
    ]));
    host.on("Go", async () => { await host.notify("Done"); host.confirm("Sure?"); await host.context(); });`,
    {
      actions: { Go: { label: "_Go", description: "Away", icon: "arrow" } },
      icons: { arrow: "arrow.svg" },
      locales: { "de-AT": "at.json", "de": "de.json", "fr": "fr.json" },
    },
    {
      files: {
        "arrow.svg": ARROW,
        "de.json": JSON.stringify(de),
        "at.json": '{"Done":"Passt"}',
        "fr.json": '{"_Go":"Va"}',
      },
    },
  );
  const { text, description, icon } = app.ui.items("/bar/Tools").at(-1);
  deepStrictEqual([text, description], ["Los", "Weg"]);
  match(icon, /^data:image\/svg\+xml,[^"'()<>#\s]+$/);
  match(decodeURIComponent(icon), /,<svg xmlns="http:\/\/www.w3.org\/2000\/svg" viewBox.*<\/svg>$/);
  await app.run("p::Side");
  const [row] = app.block("list").rows;
  deepStrictEqual([app.top.snapshot.title, app.block("fields").fields[0].text], ["Seite", "Vorname"]);
  deepStrictEqual([row.text, row.icon], ["Done", icon]);
  await app.run("p::Go");
  deepStrictEqual([app.ui.dialogs.notices[0].text, app.ui.dialogs.current.title], ["Passt", "Sicher?"]);
});

Deno.test("neither typing, its own toggle nor an old choice lets a plugin show a form", async () => {
  await using app = new ViewsTestApp();
  await app.start(
    `const draw = ${FIELDS};
    const form = () => host.form("Again", { a: { type: "text" } }).then(() => "shown", ({ message }) => message).then(tell);
    host.on("Side", async () => {
      await draw();
      // Progress that is hardly seen must not keep the choice fresh.
      setInterval(() => host.progress("", () => {}), 200);
      setTimeout(form, 2500);
    });
    host.on("Edit", form);
    await host.addActions({ Flip: { active: false, changed: form } });
    host.listen("changed", () => host.updateAction("Flip", { active: true }));
    host.on("Go", async () => { await form(); await form(); });`,
    { ...EDITING, events: ["changed"] },
  );
  await app.run("p::Side");
  await app.untilTold(1);
  app.views.shown[0].edit(app.views.shown[0].snapshot.control, "x");
  app.host.emit("changed");
  await app.untilTold(3);
  const done = app.run("p::Go");
  await until(() => app.top.snapshot.title === "Again");
  app.top.close();
  await done;
  deepStrictEqual(app.told.map((said) => /not just chosen/.test(said)), [true, true, true, false, true]);
});

Deno.test("after a cancel, a plugin cannot put its progress straight back", async () => {
  await using app = new ViewsTestApp();
  await app.start(`host.on("Go", async () => {
    for (;;) await host.progress("Again", ({ signal }) => new Promise((resolve) => {
      signal.onabort = resolve;
      tell("working");
    }));
  });`);
  const done = app.run("p::Go");
  await app.untilTold(1);
  app.ui.menus.key({ key: "Escape" });
  await done;
  match(app.seen.errors[0], /has just cancelled/);
  deepStrictEqual(app.views.shown, []);
});

Deno.test("an eager plugin refills its open view as it restarts, and a view that is not drawn keeps no keys", async () => {
  await using app = new ViewsTestApp();
  app.detach();
  await app.start(
    `host.on("Side", () => host.show("Side", [{ type: "facts", rows: [["Run", Math.random()]] }]));
    host.on("Go", () => void setTimeout(() => { throw 1; }));`,
    { start: "eager" },
  );
  await app.run("p::Side");
  strictEqual(app.views.focused, undefined);
  const before = app.block("facts").rows[0][1];
  await app.run("p::Go");
  await until(() => app.block("facts").rows[0][1] !== before);
  strictEqual(app.block("text"), undefined);
});
