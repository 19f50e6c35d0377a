import { deepStrictEqual, throws } from "node:assert/strict";
import { addKeysyms } from "@tearoff/menus";
import { managerWith } from "../../support/menus.ts";

addKeysyms();

const KEYSYMS = {
  scaron: "š",
  Cyrillic_ef: "ф",
  Greek_lamda: "λ",
  hebrew_aleph: "א",
  Arabic_beh: "ب",
  Thai_kokai: "ก",
  Armenian_ayb: "ա",
  Georgian_an: "ა",
  kana_KA: "カ",
  Hangul_Kiyeog: "ㄱ",
  ohorn: "ơ",
};
const entry = (shortcut) => `(gtk_accel_path "<Actions>/app/Dig" "${shortcut}")`;

function read(keysym) {
  const { ui, warnings } = managerWith("Dig");
  ui.shortcuts.fromAccelMap(entry(`<Primary>${keysym}`));
  deepStrictEqual(warnings, []);
  return ui.shortcuts.get("Dig");
}

Deno.test("a key of any script is read and written by GTK's name for it", () => {
  for (const [keysym, character] of Object.entries(KEYSYMS)) {
    const { ui } = managerWith("Dig");
    ui.shortcuts.bind("Dig", `Ctrl+${character}`);
    deepStrictEqual(
      [read(keysym), /^\(.*/m.exec(ui.shortcuts.toAccelMap())[0]],
      [`Ctrl+${character}`, entry(`<Primary>${keysym}`)],
    );
  }
});

Deno.test("a capital's name, a code and the character itself mean the same key", () => {
  deepStrictEqual(["Cyrillic_EF", "U+0444", "U0424", "ф"].map(read), Array(4).fill("Ctrl+ф"));
});

Deno.test("GIMP 3's shortcutsrc is refused by its name, and is neither loaded nor saved over", () => {
  const { ui } = managerWith("Dig");
  const file = `# GIMP shortcutsrc\n\n(file-version 1)\n\n(action "file-open" "<Primary>o")\n`;
  ui.shortcuts.bind("Dig", "F2");
  throws(() => ui.shortcuts.fromAccelMap(file), /GIMP 3's shortcutsrc/);
  throws(() => ui.shortcuts.snapshot().mergeInto(new TextEncoder().encode(file)), /GIMP 3's shortcutsrc/);
  deepStrictEqual(ui.shortcuts.get("Dig"), "F2");
});
