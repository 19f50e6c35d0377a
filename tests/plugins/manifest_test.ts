import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as fc from "fast-check";
import { readJson } from "../../runtime/base/json.ts";
import { filesOf } from "./test_app.ts";
import { DiskTestApp, writeFiles } from "./support.ts";

const many = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`n${at}`, value]));

Deno.test("a manifest's fault is refused with the field, its place and the mend", async () => {
  await using app = new DiskTestApp();
  const before = app.snapshot();
  const faults = [
    [{ api: 2, future: true }, /:5:3: it asks for "api" version 2, and this host has version 1. Update/],
    [{ api: "1" }, /version "1", .* Write "api": 1/],
    [{ api: undefined }, /:1:1: "api" is missing. Add it, as in "api": 1/],
    [{ main: undefined }, /"main" is missing/],
    [{ id: "a::b" }, /:2:3: "id" is up to 64/],
    [{ name: " \u3164\u200b" }, /:3:3: "name" needs a letter/],
    [{ version: 1 }, /:4:3: "version" must be of type string/],
    [{ servcies: [] }, /Did you mean "services"/],
    ...[1, " document ", "document.", "ｄocument"].map((name) => [{ services: [name] }, /list of names/]),
    [{ remarks: "" }, /"remarks" is not one of its fields. Remove it/],
    [{ start: "eagre" }, /Did you mean "eager"/],
    [{ main: "main.ts" }, /Bundle it/],
    [{ main: "absent.js" }, /:6:3: "main" names "absent.js", but there is no such file/],
    [{ main: "." }, /not a file/],
    [{ ui: "sub\\menus.xml" }, /Write \/ between/],
    ...["../b/main.js", "/main.js", "C:/main.js", "file:main.js", "a/../../x", "..\\x", ""]
      .map((main) => [{ main }, /inside the plugin's folder/]),
    [{ actions: { Go: {}, B: { lable: "" } } }, /:10:5: cannot add the action "B".* Did you mean "label"/],
    [{ actions: { Go: { shortcut: "Ctrl+Nope" } } }, /:9:5: .*Nope/],
    [{ actions: { Go: { run: "go" } } }, /belongs in main/],
    [{ actions: { Go: { locked: true } } }, /"locked"/],
    [{ actions: { Go: null } }, /must be an object/],
    [{ actions: { Goo: {} } }, /menus\.xml:1:\d+: .* Did you mean "Goo"/],
    [{ start: [1] }, /:14:3: "start" is "lazy" or "eager", or a list of events/],
    [{ events: ["a b"] }, /"events" is a list of names/],
    [{ views: { V: { lable: "" } } }, /:15:5: cannot add the view "V".* Did you mean "label"/],
    [{ views: { V: { slot: 1 } } }, /:15:5: .*"slot" must be of type string/],
    [{ views: { V: { active: true } } }, /"active" is not one of a view's fields/],
    [{ views: { V: {}, W: null } }, /:16:5: a view is an object/],
    [{ views: many(21, {}) }, /"views" quota of 20/],
    [{ settings: { n: { type: "number", default: 9, max: 6 } } }, /:15:5: in settings.n.default, the most is 6/],
    [{ settings: many(201, { type: "text" }) }, /limit "fields" of 200/],
    [{ actions: { Go: { setting: "n" } } }, /:9:5: .*none of the manifest's "settings"/],
    [{ actions: { Go: { setting: "n" } }, settings: { n: { type: "text" } } }, /must be a boolean for a toggle/],
    [{ actions: { n: { choices: { b: {} } } }, settings: { n: { type: "choice", choices: ["a"] } } }, /"b" is none of/],
    [{ icons: { a: "../b.svg" } }, /:15:5: "icons.a" must name a file inside/],
    [{ icons: { a: "absent.svg" } }, /:15:5: "icons.a" names "absent.svg", but there is no such file/],
    [{ icons: { a: "menus.xml" } }, /menus\.xml:1:1: an icon is one <svg> element/],
    [{ icons: { a: "big" } }, /"iconSize" quota/],
    [{ icons: { a: "uses.svg" } }, /at most 20 <use>/],
    [{ icons: { a: "entity.svg" } }, /entity\.svg:1:\d+: .*entity/i],
    [{ icons: many(201, "a.svg") }, /"icons" quota of 200/],
    [{ locales: { "de de": "de.json" } }, /:15:5: a locale is named by its language tag/],
    [{ locales: { de: "de.json" } }, /de\.json:1:2: the translation of "Go" must be a string/],
    [{ locales: { de: "big" } }, /"localeSize" quota/],
  ];
  const files = {
    "big": " ".repeat(2 ** 18 + 1),
    "de.json": '{"Go":1}',
    "uses.svg": `<svg>${"<use/>".repeat(21)}</svg>`,
    "entity.svg": '<!DOCTYPE svg [<!ENTITY a "b">]><svg>&a;</svg>',
  };
  for (const [manifest, message] of faults) {
    await rejects(app.load("a", { manifest, files }), { name: "SourceError", message });
  }
  deepStrictEqual([app.snapshot(), app.host.plugins, app.seen.states], [before, [], []]);
  await rejects(app.host.load(join(app.folder, "absent")), { name: "TearoffError", message: /no such file/ });
});

Deno.test("JSON as people mistype it is refused at the place, with the mend", () => {
  const faults = {
    '{\n  "a": 1,\n}': /:2:9: nothing follows this comma/,
    "{\n  // note\n}": /:2:3: .* no comments/,
    "{“a”: 1}": /:1:2: .* straight double quotes/,
    '{"a": 1 "b": 2}': /:1:9: expected a comma or }/,
    '{"a": "C:\\plugins"}': /backslash/,
    '{"a":\u00a01}': /U\+00A0/,
    '{"a": 1, "a": 2}': /:1:10: "a" is given twice/,
    '{"a": [': /the text ends/,
    "": /the text ends/,
    ["[".repeat(1e5)]: /nested deeper/,
  };
  for (const [text, message] of Object.entries(faults)) match(outcome(() => readJson(text, "p")).message, message);
});

Deno.test("the reader accepts just what JSON.parse does", () => {
  const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...'{}[],:"\\\n1e-.é'));
  return fc.assert(
    fc.property(fc.json({ maxDepth: 3 }), damage, (json, [index, length, insert]) => {
      const at = index % json.length;
      const text = json.slice(0, at) + insert + json.slice(at + length);
      const [ours, theirs] = [outcome(() => readJson(text, "p").value), outcome(() => JSON.parse(text))];
      if (theirs instanceof Error || /given twice/.test(ours?.reason)) strictEqual(ours.name, "SourceError");
      else deepStrictEqual(ours, theirs);
    }),
    { seed: 4, numRuns: 2000 },
  );
});

function outcome(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

Deno.test("files that Windows saved, with a byte-order mark or as UTF-16, load and run", async () => {
  await using app = new DiskTestApp();
  const files = filesOf("a", { manifest: { actions: { Go: { label: "Süß" } } }, body: 'await host.notify("ß");' });
  for (const encoding of ["utf8", "utf16le"]) {
    const saved = Object.entries(files).map(([name, text]) => [name, Buffer.from(`\ufeff${text}\r\n`, encoding)]);
    const folder = writeFiles(join(app.folder, "a b#%"), Object.fromEntries(saved));
    await using _ = await app.host.load(pathToFileURL(folder));
    ok(await app.run("a::Go"));
    deepStrictEqual([app.texts().at(-1), app.ui.dialogs.notices[0].text], ["Süß", "ß"]);
  }
});

Deno.test("a link may lead to a plugin's folder or within it, but not out of it", async () => {
  await using app = new DiskTestApp();
  const outside = app.write("a-other");
  const folder = app.write("a");
  symlinkSync(join(outside, "main.js"), join(folder, "file.js"));
  symlinkSync(outside, join(folder, "sub"));
  symlinkSync(join(folder, "main.js"), join(folder, "..inner.js"));
  symlinkSync(folder, join(app.folder, "link"));
  for (const manifest of [{ main: "file.js" }, { main: "sub/main.js" }, { ui: "sub/menus.xml" }]) {
    await rejects(app.load("a", { manifest }), /a link leads out of the plugin's folder/);
  }
  app.write("a", { manifest: { main: "./..inner.js" } });
  strictEqual((await app.host.load(join(app.folder, "link"))).id, "a");
});

Deno.test("a plugin on a server loads, and neither a redirect nor an escaped dot leads out of its folder", async () => {
  await using app = new DiskTestApp();
  const asked = [];
  let manifest = {};
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const { pathname } = new URL(url);
    const text = filesOf("a", { manifest })[pathname.slice("/a/".length)];
    asked.push(pathname);
    if (pathname === "/a/moved.js") return Response.redirect(new URL("/secret.js", url));
    return new Response(text, { status: text ? 200 : 404 });
  });
  const url = `http://127.0.0.1:${server.addr.port}/a`;
  await (await app.host.load(url)).unload();
  for (const [main, message] of [["moved.js", /redirects/], ["%2e%2e/secret.js", /answered 404/]]) {
    manifest = { main };
    await rejects(app.host.load(url), message);
  }
  deepStrictEqual(asked.filter((path) => !path.startsWith("/a/")), []);
});
