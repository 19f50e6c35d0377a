/** The names of the stock items. Each is also the name of its icon. */
export type StockName = keyof StockItems;

/** @internal */
type StockItems = typeof STOCK;

/** The label of each, and its shortcut if it has one. */
export const STOCK = {
  "about": ["_About"],
  "add": ["_Add"],
  "back": ["_Back", "Alt+Left"],
  "bold": ["_Bold", "Mod+B"],
  "close": ["_Close", "Mod+W"],
  "copy": ["_Copy", "Mod+C"],
  "cut": ["Cu_t", "Mod+X"],
  "delete": ["_Delete"],
  "find": ["_Find…", "Mod+F"],
  "forward": ["_Forward", "Alt+Right"],
  "fullscreen": ["_Full Screen", "F11"],
  "help": ["_Help", "F1"],
  "home": ["_Home", "Alt+Home"],
  "italic": ["_Italic", "Mod+I"],
  "new": ["_New", "Mod+N"],
  "open": ["_Open…", "Mod+O"],
  "paste": ["_Paste", "Mod+V"],
  "preferences": ["Prefere_nces"],
  "print": ["_Print…", "Mod+P"],
  "properties": ["Prop_erties"],
  "quit": ["_Quit", "Mod+Q"],
  "redo": ["_Redo", "Mod+Shift+Z"],
  "refresh": ["_Refresh", "Mod+R"],
  "remove": ["_Remove"],
  "replace": ["Rep_lace…", "Mod+H"],
  "save": ["_Save", "Mod+S"],
  "save-as": ["Save _As…", "Mod+Shift+S"],
  "select-all": ["Select _All", "Mod+A"],
  "stop": ["_Stop"],
  "underline": ["_Underline", "Mod+U"],
  "undo": ["_Undo", "Mod+Z"],
  "zoom-in": ["Zoom _In", "Mod++"],
  "zoom-out": ["Zoom _Out", "Mod+-"],
  "zoom-reset": ["_Normal Size", "Mod+0"],
} as const;
