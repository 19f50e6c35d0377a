import { STOCK, type StockName } from "../actions/stock.ts";

/** GTK 3's stock items, less `gtk-`: the label, the shortcut, and our name for it where that differs. */
const ITEMS: Readonly<Record<string, readonly [label: string, shortcut?: string, name?: StockName]>> = {
  "cdrom": ["_CD-ROM"],
  "close": ["_Close", "Mod+W"],
  "connect": ["C_onnect"],
  "copy": ["_Copy", "Mod+C"],
  "cut": ["Cu_t", "Mod+X"],
  "dialog-error": ["Error"],
  "dialog-info": ["Information"],
  "dialog-question": ["Question"],
  "dialog-warning": ["Warning"],
  "find": ["_Find", "Mod+F"],
  "find-and-replace": ["Find and _Replace", "Mod+R", "replace"],
  "go-back": ["_Back", "", "back"],
  "go-forward": ["_Forward", "", "forward"],
  "harddisk": ["_Hard Disk"],
  "help": ["_Help", "F1"],
  "indent": ["Increase Indent"],
  "info": ["_Information"],
  "jump-to": ["_Jump to"],
  "media-pause": ["P_ause"],
  "media-previous": ["Pre_vious"],
  "media-rewind": ["R_ewind"],
  "new": ["_New", "Mod+N"],
  "ok": ["_OK"],
  "open": ["_Open", "Mod+O"],
  "orientation-landscape": ["Landscape"],
  "orientation-portrait": ["Portrait"],
  "orientation-reverse-landscape": ["Reverse landscape"],
  "orientation-reverse-portrait": ["Reverse portrait"],
  "page-setup": ["Page Set_up"],
  "paste": ["_Paste", "Mod+V"],
  "print-preview": ["Print Pre_view"],
  "quit": ["_Quit", "Mod+Q"],
  "revert-to-saved": ["_Revert"],
  "save": ["_Save", "Mod+S"],
  "save-as": ["Save _As"],
  "select-all": ["Select _All"],
  "select-color": ["_Color"],
  "select-font": ["_Font"],
  "unindent": ["Decrease Indent"],
  "zoom-100": ["_Normal Size", "", "zoom-reset"],
  "zoom-fit": ["Best _Fit"],
  "zoom-in": ["Zoom _In"],
  "zoom-out": ["Zoom _Out"],
};

/** What a stock id stands for in GTK. */
export interface StockItem {
  readonly label: string;
  /** Empty for none. */
  readonly shortcut: string;
  /** Our stock item with the same meaning. */
  readonly name: StockName | undefined;
}

/** An item that the table lacks, or that the application defines, is labelled by the words of its id. */
export function stockItem(id: string | undefined): StockItem | undefined {
  const bare = id?.trim().replace(/^gtk-/, "");
  if (!bare) return;
  const isGtks = id!.includes("gtk-");
  const [label = labelFor(bare, isGtks), shortcut = "", name] = isGtks && Object.hasOwn(ITEMS, bare) ? ITEMS[bare] : [];
  return { label, shortcut, name: Object.hasOwn(STOCK, bare) ? bare as StockName : name };
}

function labelFor(bare: string, isGtks: boolean): string {
  if (!isGtks) return (bare[0].toUpperCase() + bare.slice(1)).replaceAll("-", " ").replaceAll("_", "__");
  const words = bare.replace(/^(go|goto|justify|media|sort)-/, "").split("-");
  return `_${words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(" ")}`;
}
