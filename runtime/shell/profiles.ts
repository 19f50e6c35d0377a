/** `desktop` follows GTK, and `aria` follows the WAI-ARIA Authoring Practices. */
export type ProfileName = "desktop" | "aria";

/** All that differs between the two ways of using the menus. */
export interface Profile {
  readonly selectsDisabled: boolean;
  /** Whether Escape and the back arrow close just the current submenu. */
  readonly closesOneLevel: boolean;
  /** Whether bars are tab stops: Tab leaves them, Home and End work in them, and a toolbar keeps the focus. */
  readonly barsAreTabStops: boolean;
  /** Whether selecting a submenu's item by key opens it. */
  readonly opensOnSelect: boolean;
  readonly typesAhead: boolean;
  /** Whether a release closes: after a press outside, a long press on a title, or a click on a long-open submenu's item. */
  readonly closesOnRelease: boolean;
}

export const PROFILES: Readonly<Record<ProfileName, Profile>> = {
  desktop: {
    selectsDisabled: false,
    closesOneLevel: false,
    barsAreTabStops: false,
    opensOnSelect: true,
    typesAhead: false,
    closesOnRelease: true,
  },
  aria: {
    selectsDisabled: true,
    closesOneLevel: true,
    barsAreTabStops: true,
    opensOnSelect: false,
    typesAhead: true,
    closesOnRelease: false,
  },
};

/** In milliseconds. */
export const DELAYS = {
  /** From selecting a submenu's item to opening it. */
  submenu: 225,
  /** How long a pointer that is heading for the open submenu may rest on another item. */
  aim: 300,
  /** How long after a press its release chooses nothing but the pressed item. */
  grace: 500,
  /** How long a submenu is open before a click on its item means to close it. */
  settle: 1000,
  /** How long type-ahead waits for the next letter. */
  typing: 700,
} as const;
