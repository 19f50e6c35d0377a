// deno-lint-ignore-file no-control-regex
import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { SimulatedClock } from "xstate";
import { InputDecoder } from "@tearoff/menus/terminal";
import { ambiguityOf } from "../../../adapters/terminal/ambiguity.ts";

const SEED = { seed: 20, numRuns: 1500 };
const encode = (text) => new TextEncoder().encode(text);

function spell({ type, key, code, text, feature, button, direction, x, y, ...held }) {
  const modifiers = ["ctrl", "alt", "shift", "meta", "hyper", "repeat"].filter((name) => held[name]).map((name) =>
    `${name}+`
  ).join("");
  if (type === "key") return `${modifiers}${key}${code ? `@${code}` : ""}`;
  return text ?? feature ?? `${modifiers}${type} ${button ?? direction ?? "none"} ${x},${y}`;
}

function decoder(options) {
  const [clock, events, answers] = [new SimulatedClock(), [], []];
  const answer = (sequence) => answers.push(sequence);
  const input = new InputDecoder((event) => events.push(spell(event)), { clock, answer, ...options });
  return { clock, events, answers, decoder: input };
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
    "\x1b[1;1:2A": "repeat+ArrowUp",
    "\x1b[122;5:2u": "ctrl+repeat+z",
    "\x1b[3;1:1~": "Delete",
    "\x1b[1093::91;5u": "ctrl+х@BracketLeft",
    "\x1b[1078:1046:59;6u": "ctrl+shift+Ж@Semicolon",
    "\x1b[233::50;5u": "ctrl+é@Digit2",
    "\x1b[97;17u": "hyper+a",
    "\x1b[97;33u": "meta+a",
    "\x1b[97;65u": "A",
    "\x1b[97;66u": "shift+a",
    "\x1b[97;;229u": "å",
    "\x1b[0;;20320:22909u": "你好",
    "\x1b[57398u": "F35",
    "\x1b[57427~": "Clear",
    "\x1b[57428u": "MediaPlay",
    "\x1b[57430u": "MediaPlayPause",
    "\x1b[57434u": "MediaRewind",
    "\x1b[57435;5u": "ctrl+MediaTrackNext",
    "\x1b[57440u": "AudioVolumeMute",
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
  for (
    const bytes of [
      "\x1b[97;1:3u",
      "\x1b[?2026;0$y",
      "\x1b[?62;4c",
      "\x1b[I",
      "\x1b[99~",
      "\x1b[9999999u",
      "\x1b[57441;2u",
    ]
  ) {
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
    // After a long wait, these two are taken for typing.
    const gap = /^\x1b\[(a|200~)/.test(text) ? 1000 : 60_000;
    for (let at = text[0] === "\x1b" ? 2 : 1; at < bytes.length; at++) {
      deepStrictEqual(decode([bytes.slice(0, at), bytes.slice(at)], gap), [event]);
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
  return fc.assert(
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
    fc.constantFrom(
      "\x1b",
      "\x1b[",
      "\x1bO",
      "\x1b[<",
      "\x1b[200~",
      "\x1b[201~",
      "9".repeat(70),
      ..."1;:$u~M[]P_\\\x07",
    )
      .map((text) => [...encode(text)]),
    fc.tuple(fc.constantFrom(...SEQUENCES), fc.nat(9)).map(([[text], length]) => [...encode(text).slice(0, length)]),
  );
  return fc.assert(
    fc.property(fc.array(fragment, { maxLength: 30, size: "max" }), cuts, (fragments, lengths) => {
      const bytes = Uint8Array.from([...fragments.flat(), ...encode("....\x1b[201~\x1b[24~")]);
      const events = decode([bytes]);
      deepStrictEqual(decode(split(bytes, lengths)), events);
      strictEqual(events.at(-1), "F12");
    }),
    SEED,
  );
});

Deno.test("each event has its own bytes, however they were split", () => {
  return fc.assert(
    fc.property(fc.array(fc.constantFrom(...SEQUENCES)), cuts, (run, lengths) => {
      const raws = [];
      const input = new InputDecoder(({ raw }) => raws.push(raw), { clock: new SimulatedClock() });
      for (const chunk of split(encode(run.map(([text]) => text).join("")), lengths)) input.write(chunk);
      deepStrictEqual(raws, run.map(([text]) => encode(text)));
    }),
    { ...SEED, numRuns: 200 },
  );
});

const ANSWERS = [
  "\x1b[12;40R",
  "\x1b[1;1R",
  "\x1b[1;80R",
  "\x1b[?12;40;1R",
  "\x1b[0n",
  "\x1b[6c",
  "\x1b[>41;379;0c",
  `\x1b[?64${";22".repeat(80)}c`,
  "\x1b[8;24;80t",
  "\x1b[4;2$y",
  "\x1b[?1;0;256S",
  "\x1b[O",
  "\x1b]11;rgb:ffff/0000/0000\x07",
  "\x1b]52;c;cXVpdA==\x1b\\",
  "\x1b]lNaïve title\x1b\\",
  "\x1bP>|XTerm(379)\x1b\\",
  "\x1bP1$r0m\x1b\\",
  "\x1b_Gi=1;OK\x1b\\",
  "\x1b^private\x1b\\",
  "\x1bXstring\x1b\\",
];

Deno.test("an answer among keys, split anywhere, is no key and arrives whole", () => {
  const pair = fc.tuple(
    fc.constantFrom(...ANSWERS),
    fc.constantFrom(...SEQUENCES.filter(([text]) => !text.includes("?"))),
  );
  return fc.assert(
    fc.property(fc.array(pair), cuts, (run, lengths) => {
      const { events, answers, decoder: input } = decoder();
      const bytes = encode(run.map(([answer, [key]]) => answer + key).join(""));
      for (const chunk of split(bytes, lengths)) input.write(chunk);
      deepStrictEqual([answers, events], [run.map(([answer]) => answer), run.map(([, [, event]]) => event)]);
    }),
    { ...SEED, numRuns: 400 },
  );
});

Deno.test("an answer that is due may pause anywhere", () => {
  for (const answer of ANSWERS) {
    for (let at = 1; at < answer.length; at++) {
      const { clock, events, answers, decoder: input } = decoder();
      input.sent("\x1b]11;?\x07");
      input.write(answer.slice(0, at));
      clock.increment(900);
      input.write(answer.slice(at));
      deepStrictEqual([events, answers], [[], [answer]]);
    }
  }
});

Deno.test("the rest of an answer types nothing, even after its start was taken for a key", () => {
  deepStrictEqual(decode(["\x1b", "[?62;4c", "x"], 200), ["Escape", "x"]);
  deepStrictEqual(decode(["\x1b]", "11;rgb:00/00/00\x07", "x"], 200), ["alt+]", "x"]);
});

Deno.test("what looks like Ctrl+F3 is the cursor's position once for each time that was asked", () => {
  const { events, answers, decoder: input } = decoder();
  input.sent("\x1b[6n");
  input.write("\x1b[1;5R\x1b[1;5R");
  deepStrictEqual([answers, events], [["\x1b[1;5R"], ["ctrl+F3"]]);
});

Deno.test("Alt with a character that begins a control string is still a key, and so is what follows", () => {
  deepStrictEqual(decode(["\x1b]", "\x1bP", "\x1b_", "1"], 50), ["alt+]", "alt+shift+P", "alt+_", "1"]);
  deepStrictEqual(decode(["\x1bXab"]), ["alt+shift+X", "a", "b"]);
  deepStrictEqual(decode(["\x1b^a\r"]), ["alt+^", "a", "Enter"]);
});

Deno.test("no unfinished sequence holds the keyboard, even while the user keeps trying keys", () => {
  for (
    const start of [
      "\x1b[",
      "\x1b[1;",
      "\x1b[M",
      "\x1b[<0;1",
      "\x1bO",
      "\x1b]11;rgb",
      "\x1bP1$r",
      "\x1b_G",
      "\x1b[200~",
    ]
  ) {
    strictEqual(decode([start, "a"], 3000).at(-1), "a", JSON.stringify(start));
    strictEqual(decode([start, ..."1".repeat(20), "2"], 200).at(-1), "2", JSON.stringify(start));
  }
  deepStrictEqual(decode(["\x1b]11;rgb\x03\x1bP1$r\x1b[21~"]), ["ctrl+c", "F10"]);
});

Deno.test("a paste that never ends is delivered, and a slow one stays whole", () => {
  deepStrictEqual(decode(["\x1b[200~some text\x1b[20", "\x03"], 3000), ["some text", "ctrl+c"]);
  const line = `${"q".repeat(99)}\n`;
  deepStrictEqual(decode(["\x1b[200~", ...Array(9).fill(line), "\x1b[201~"], 2500), [line.repeat(9)]);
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
