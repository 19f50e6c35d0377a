// X11 names the characters of Latin-1. In code order from U+0020 and from U+00A0, less letters, digits and capitals.
const ASCII = "exclam quotedbl numbersign dollar percent ampersand apostrophe parenleft parenright asterisk plus " +
  "comma minus period slash colon semicolon less equal greater question at bracketleft backslash bracketright " +
  "asciicircum underscore grave braceleft bar braceright asciitilde";
const LATIN_1 = "nobreakspace exclamdown cent sterling currency yen brokenbar section diaeresis copyright " +
  "ordfeminine guillemotleft notsign hyphen registered macron degree plusminus twosuperior threesuperior acute mu " +
  "paragraph periodcentered cedilla onesuperior masculine guillemotright onequarter onehalf threequarters " +
  "questiondown multiply ssharp agrave aacute acircumflex atilde adiaeresis aring ae ccedilla egrave eacute " +
  "ecircumflex ediaeresis igrave iacute icircumflex idiaeresis eth ntilde ograve oacute ocircumflex otilde " +
  "odiaeresis division oslash ugrave uacute ucircumflex udiaeresis yacute thorn ydiaeresis";

/** Each key's DOM name, then its other names. The first of those, if any, is its keysym. */
const NAMED = "Space space,Enter Return,Tab Tab ISO_Left_Tab,Escape Escape Esc,Backspace BackSpace," +
  "Delete Delete Del,Insert Insert Ins,Home,End,PageUp Page_Up Prior,PageDown Page_Down Next,ArrowLeft Left," +
  "ArrowRight Right,ArrowUp Up,ArrowDown Down,ContextMenu Menu,PrintScreen Print,Pause Pause Break," +
  "ScrollLock Scroll_Lock,Clear Clear Begin,Help,Find,Undo,Redo,Select,Execute,Cancel,Copy,Cut,Paste,New,Open," +
  "Close,Save,ZoomIn,ZoomOut,Eject,BrowserBack Back,BrowserForward Forward,BrowserRefresh Refresh Reload," +
  "BrowserStop Stop,BrowserSearch Search,BrowserHome HomePage,BrowserFavorites Favorites,LaunchMail Mail," +
  "MediaPlayPause AudioPlay,MediaPause AudioPause,MediaStop AudioStop,MediaTrackNext AudioNext," +
  "MediaTrackPrevious AudioPrev,MediaRewind AudioRewind,MediaFastForward AudioForward,MediaRecord AudioRecord," +
  "AudioVolumeUp AudioRaiseVolume,AudioVolumeDown AudioLowerVolume,AudioVolumeMute AudioMute";

/** A keypad key counts as the key that it stands for, which is all that browsers and terminals agree on. */
const KEYPAD = { add: "+", subtract: "-", multiply: "*", divide: "/", decimal: ".", separator: "," };

const keys = new Map<string, string>([["quoteleft", "`"], ["quoteright", "'"], ["ooblique", "ø"]]);
const keysyms = new Map<string, string>();

/** Adds names for a key. The first that it is ever given is the one to write. Case tells only names that are alike. */
export function learnKey(key: string, names: string[]): void {
  if (!keysyms.has(key) && !/^[a-z]$/.test(key)) keysyms.set(key, names[0] ?? key);
  for (const name of [key, ...names]) {
    keys.set(name, key);
    if (!keys.has(name.toLowerCase())) keys.set(name.toLowerCase(), key);
  }
}

const codes = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
const characters = codes.filter((character) => /[!-/:-@[-`{-~\xa0-\xbf×ß-ÿ]/.test(character));
`${ASCII} ${LATIN_1}`.split(" ").forEach((name, index) => learnKey(characters[index], [name]));
for (const [key, ...names] of NAMED.split(",").map((entry) => entry.split(" "))) learnKey(key, names);
for (let number = 1; number <= 35; number++) learnKey(`F${number}`, []);
learnKey("€", ["EuroSign"]);
for (const [name, key] of Object.entries(KEYPAD)) keys.set(`kp_${name}`, key);

/** The DOM's name for a key given by its keysym, its DOM name or its character. Letters come out small. */
export function keyNamed(name: string): string | undefined {
  const code = parseInt(/^U\+?([\da-f]{4,8})$/i.exec(name)?.[1] ?? "", 16);
  if (code <= 0x10ffff) return keyNamed(String.fromCodePoint(code));
  const small = name.toLowerCase();
  if ([...name].length === 1) return /[\p{C}\s]/u.test(name) ? undefined : [...small][0];
  const bare = small.replace(/^(kp_|xf86)/, "");
  return keys.get(name) ?? keys.get(small) ?? keys.get(bare) ?? /^kp_(\d)$/.exec(small)?.[1];
}

/** A character without a name is written by its code, as GTK does. */
export function keysymOf(key: string): string {
  const code = key.codePointAt(0)!;
  return keysyms.get(key) ?? (code > 127 ? `U+${code.toString(16).toUpperCase().padStart(4, "0")}` : key);
}

export function keyNames(): Iterable<string> {
  return keysyms.values();
}
