import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { SimulatedClock } from "xstate";
import { InputDecoder } from "@tearoff/menus/terminal";
import { ambiguityOf } from "../../../adapters/terminal/ambiguity.ts";

const SEED = { seed: 20, numRuns: 1500 };
const encode = (text) => new TextEncoder().encode(text);

function spell({ type, key, code, text, feature, button, direction, x, y, ...held }) {
  const modifiers = ["ctrl", "alt", "shift", "meta"].filter((name) => held[name]).map((name) => `${name}+`).join("");
  if (type === "key") return `${modifiers}${key}${code ? `@${code}` : ""}`;
  return text ?? feature ?? `${modifiers}${type} ${button ?? direction ?? "none"} ${x},${y}`;
}

function decoder(options) {
  const [clock, events] = [new SimulatedClock(), []];
  return { clock, events, decoder: new InputDecoder((event) => events.push(spell(event)), { clock, ...options }) };
}

/** `gap` milliseconds pass after each chunk, and plenty after the last. */
function decode(chunks, gap = 0) {
  const { clock, events, decoder: input } = decoder();
  for (const chunk of chunks) input.write(chunk), clock.increment(gap);
  clock.increment(10_000);
  return events;
}

const KNOWN = {
  "plain keys": {
    "a": "a",
    "A": "shift+A",
    " ": " ",
    "ż": "ż",
    "中": "中",
    "😀": "😀",
    "\r": "Enter",
    "\t": "Tab",
    "\x7f": "Backspace",
    "\x13": "ctrl+s",
    "\0": "ctrl+ ",
    "\x1d": "ctrl+]",
    "\x1bf": "alt+f",
    "\x1bф": "alt+ф",
    "\x1b\x13": "ctrl+alt+s",
    "\x1b\x7f": "alt+Backspace",
  },
  "xterm's keys": {
    "\x1b[A": "ArrowUp",
    "\x1b[1;2B": "shift+ArrowDown",
    "\x1b[1;7D": "ctrl+alt+ArrowLeft",
    "\x1b[1;5H": "ctrl+Home",
    "\x1b[1;5R": "ctrl+F3",
    "\x1b[3;5~": "ctrl+Delete",
    "\x1b[21;2~": "shift+F10",
    "\x1b[24~": "F12",
    "\x1b[29~": "ContextMenu",
    "\x1b[Z": "shift+Tab",
    "\x1b[27;6;83~": "ctrl+shift+S",
  },
  "VT and Linux console keys": {
    "\x1bOA": "ArrowUp",
    "\x1bOP": "F1",
    "\x1bO2S": "shift+F4",
    "\x1bOM": "Enter",
    "\x1bOu": "5",
    "\x1b[1~": "Home",
    "\x1b[4~": "End",
    "\x1b[[E": "F5",
  },
  "rxvt's keys": {
    "\x1b[a": "shift+ArrowUp",
    "\x1bOd": "ctrl+ArrowLeft",
    "\x1b[7~": "Home",
    "\x1b[8$": "shift+End",
    "\x1b[11^": "ctrl+F1",
    "\x1b[5@": "ctrl+shift+PageUp",
    "\x1b\x1b[A": "alt+ArrowUp",
  },
  "the kitty protocol": {
    "\x1b[27u": "Escape",
    "\x1b[105;5u": "ctrl+i",
    "\x1b[13;2u": "shift+Enter",
    "\x1b[115:83;6u": "ctrl+shift+S",
    "\x1b[61:43;6u": "ctrl+shift++",
    "\x1b[115;9u": "meta+s",
    "\x1b[115;197u": "ctrl+s",
    "\x1b[1083::107;5u": "ctrl+л@KeyK",
    "\x1b[57414u": "Enter",
    "\x1b[57419;129u": "ArrowUp",
    "\x1b[1;1:2A": "ArrowUp",
    "\x1b[?0u": "kitty-keyboard",
    "\x1b[?2026;2$y": "synchronized-output",
  },
  "the mouse": {
    "\x1b[<0;1;1M": "press left 0,0",
    "\x1b[<2;300;100m": "release right 299,99",
    "\x1b[<32;5;6M": "move left 4,5",
    "\x1b[<35;5;6M": "move none 4,5",
    "\x1b[<21;5;6M": "ctrl+shift+press middle 4,5",
    "\x1b[<64;5;6M": "wheel up 4,5",
    "\x1b[<65;5;6M": "wheel down 4,5",
    "\x1b[M fq": "press left 69,80",
  },
  "a paste": { "\x1b[200~é\x1bf\x1b[A\r\nb\rc\x1b[201~": "é\x1bf\x1b[A\nb\nc" },
};
const SEQUENCES = Object.values(KNOWN).flatMap(Object.entries);

for (const [name, table] of Object.entries(KNOWN)) {
  Deno.test(`the decoder reads ${name}`, () => {
    deepStrictEqual(Object.keys(table).map((bytes) => decode([bytes])), Object.values(table).map((event) => [event]));
  });
}

Deno.test("releases, refusals and unknown sequences type nothing", () => {
  for (const bytes of ["\x1b[97;1:3u", "\x1b[?2026;0$y", "\x1b[?62;4c", "\x1b[I", "\x1b[99~", "\x1b[9999999u"]) {
    deepStrictEqual(decode([`${bytes}x`]), ["x"], JSON.stringify(bytes));
  }
  deepStrictEqual(decode([Uint8Array.of(0xff, 0x80, 0xe4, 0xb8, 0x78, 0xc2, 0x9b)]), ["x"]);
});

Deno.test("ESC and a key within the set time is Alt with the key, and ESC alone is Escape after that time", () => {
  const { clock, events, decoder: input } = decoder({ escapeMs: 200 });
  input.write("\x1b");
  clock.increment(199);
  input.write("f\x1b");
  clock.increment(199);
  deepStrictEqual(events, ["alt+f"]);
  clock.increment(1);
  input.write("f");
  deepStrictEqual(events, ["alt+f", "Escape", "f"]);
});

Deno.test("Escape is not lost before another Escape, the mouse or a paste", () => {
  deepStrictEqual(decode(["\x1b\x1b"]), ["Escape", "Escape"]);
  deepStrictEqual(decode(["\x1b\x1bf"]), ["Escape", "alt+f"]);
  deepStrictEqual(decode(["\x1b\x1b[<35;1;1M"]), ["Escape", "move none 0,0"]);
  deepStrictEqual(decode(["\x1b\x1b[200~f\x1b[201~"]), ["Escape", "f"]);
  deepStrictEqual(decode(["\x1bO"]), ["alt+shift+O"]);
});

Deno.test("after ESC [, and inside a character, any wait between bytes gives the same one event", () => {
  for (const [text, event] of SEQUENCES.filter(([text]) => text.startsWith("\x1b[") || text > "~")) {
    const bytes = encode(text);
    for (let at = text[0] === "\x1b" ? 2 : 1; at < bytes.length; at++) {
      deepStrictEqual(decode([bytes.slice(0, at), bytes.slice(at)], 60_000), [event]);
    }
  }
});

const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
function split(bytes, lengths) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
    chunks.push(bytes.slice(at, at + lengths[chunks.length % lengths.length]));
  }
  return chunks;
}

Deno.test("any run of keys, split anywhere, gives each key's event", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...SEQUENCES)), cuts, (run, lengths) => {
      const bytes = encode(run.map(([text]) => text).join(""));
      deepStrictEqual(decode(split(bytes, lengths)), run.map(([, event]) => event));
    }),
    SEED,
  );
});

Deno.test("arbitrary bytes give the same events however they are split, and the decoder recovers", () => {
  const fragment = fc.oneof(
    fc.uint8Array({ maxLength: 6 }).map((bytes) => [...bytes]),
    fc.constantFrom("\x1b", "\x1b[", "\x1bO", "\x1b[<", "\x1b[200~", "\x1b[201~", "9".repeat(70), ..."1;:$u~M[")
      .map((text) => [...encode(text)]),
    fc.tuple(fc.constantFrom(...SEQUENCES), fc.nat(9)).map(([[text], length]) => [...encode(text).slice(0, length)]),
  );
  fc.assert(
    fc.property(fc.array(fragment, { maxLength: 30, size: "max" }), cuts, (fragments, lengths) => {
      const bytes = Uint8Array.from([...fragments.flat(), ...encode("....\x1b[201~\x1b[24~")]);
      const events = decode([bytes]);
      deepStrictEqual(decode(split(bytes, lengths)), events);
      strictEqual(events.at(-1), "F12");
    }),
    SEED,
  );
});

Deno.test("a paste of megabytes is one event, and a flood of ESC is as many Escapes", () => {
  const text = "línea\n".repeat(500_000);
  ok(decode(split(encode(`\x1b[200~${text}\x1b[201~`), [4095]))[0] === text);
  strictEqual(decode(["\x1b".repeat(50_000)]).length, 50_000);
});

Deno.test("a disposed decoder lets no waiting Escape through", () => {
  const { clock, events, decoder: input } = decoder();
  input.write("\x1b");
  input[Symbol.dispose]();
  clock.increment(1000);
  deepStrictEqual(events, []);
});

Deno.test("Ctrl with a letter is called ambiguous exactly when its byte decodes as something else", () => {
  for (const key of "abcdefghijklmnopqrstuvwxyz[\\]^_") {
    const [event] = decode([Uint8Array.of(key.charCodeAt(0) & 31)]);
    strictEqual(ambiguityOf(`Ctrl+${key}`), event === `ctrl+${key}` ? undefined : `arrives as ${event}`);
  }
});

Deno.test("other shortcuts are ambiguous where a plain terminal drops a modifier or the key", () => {
  const lost = "Ctrl+Shift+s Ctrl+1 Ctrl++ Ctrl+Enter Shift+Enter Ctrl+Tab Meta+s Alt+[ Alt+Escape BrowserBack F24";
  const kept = "Ctrl+s Alt+Shift+s Ctrl+Alt+s Ctrl+Space Shift+Tab Ctrl+Shift+F5 Alt+ArrowLeft Alt+1 Alt+Enter Delete";
  deepStrictEqual(lost.split(" ").filter((shortcut) => !ambiguityOf(shortcut)), []);
  deepStrictEqual(kept.split(" ").filter(ambiguityOf), []);
  strictEqual(ambiguityOf("Ctrl+k Ctrl+m"), "arrives as Enter");
});
