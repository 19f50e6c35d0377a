/** A file that has been read. */
export interface MenuFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a file of menus or shortcuts is. One that Tearoff does not read has a `name` to be refused by. */
export type Format = { readonly kind: "ui" | "builder" | "accels" } | { readonly kind: "other"; readonly name: string };

/** Each is tried on the text from its root element on, or from its start if it is not XML. */
const OTHERS: readonly (readonly [RegExp, string])[] = [
  [/^# GIMP shortcutsrc|^(#.*[\r\n]\s*)*\((file-version \d|action ")/, "GIMP 3's shortcutsrc"],
  [
    /^(\/\/.*[\r\n]\s*)*using Gtk \d[^]*\bmenu\b[^;{]*\{/,
    "Blueprint, which blueprint-compiler turns into a GtkBuilder file",
  ],
  [/^GVariant[^]*<interface/, "a GResource bundle, from which `gresource extract` takes GtkBuilder files"],
  [/^<GTK-Interface[^]*Gtk(Menu|Toolbar)/, "Glade 1"],
  [/^<(ui|UI)\b[^]*<(widget class="Q(Menu|ToolBar)|menubar>\s*<property)/, "Qt Designer"],
  [/^<(gui|kpartgui|kpartplugin)\b[^]*<(Menu|ToolBar|ActionProperties)/i, "KDE's XMLGUI"],
  [/^<(menu:menu|toolbar:toolbar|accel:acceleratorlist)/, "LibreOffice's own menus and toolbars"],
  [/^<keys\b[^]*<bind\b/, "Inkscape's keyboard shortcuts"],
  [/^<Root\b[^]*<(submenu|popup|dockitem)\b/, "Bonobo UI"],
  [/^<resource\b[^]*class="wx(Menu|ToolBar)/, "wxWidgets' XRC"],
  [/^<menu\b[^>]*xmlns:android/, "Android's menu resources"],
];

/** A file's text, in UTF-16 or else UTF-8. What reads the file in earnest says if its bytes are wrong. */
export function textOf(bytes: Uint8Array): string {
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const text = new TextDecoder(isBigEndian ? "utf-16be" : isLittleEndian ? "utf-16le" : "utf-8").decode(bytes);
  return text.replace(/^\ufeff+/, "");
}

/** By what the file holds, whatever it is called. Undefined for one that is not about menus. */
export function formatOf({ name, bytes }: MenuFile): Format | undefined {
  const whole = textOf(bytes).replace(/\0|<!--[^]*?(-->|$)/g, "").trimStart();
  if (!whole) return /(accels|menurc)$/i.test(name) ? { kind: "accels" } : undefined;
  const text = whole.startsWith("<") ? whole.slice(Math.max(0, whole.search(/<[^?!]/))) : whole;
  const other = OTHERS.find(([pattern]) => pattern.test(text));
  if (other) return { kind: "other", name: other[1] };
  if (/^<(glade-)?interface[\s>/]/.test(text)) return { kind: "builder" };
  if (/^<(ui|menubar|toolbar|popup|accelerator)[\s>/]/.test(text) && !/<widget[\s>]/.test(text)) return { kind: "ui" };
  // Source code may be named after accel maps, and quote them.
  if (/^[;(]/.test(text) && /^[;\s]*\(\s*gtk_accel_path\s+"|^;.*GtkAccelMap rc-file/m.test(text)) {
    return { kind: "accels" };
  }
}
