import { type Context, createContext, useContext } from "react";
import { TearoffError, type UiManager } from "../../mod.ts";
import type { LookProps, Looks } from "./looks.ts";

/** What a provider shares with the components and hooks inside it. */
export interface Root {
  readonly ui: UiManager;
  readonly looks: Looks;
  /** Whether this render makes HTML. */
  readonly isServer: boolean;
  /** What the hooks of a server's render would register, by `useId`. Each gives its undo. */
  readonly declared: Map<string, () => () => void>;
  /** The paths that the `Bars` of a server's render name. */
  readonly namedBars: Set<string>;
}

export const RootContext: Context<Root | undefined> = createContext<Root | undefined>(undefined);

/** Apart from the root, so that a provider's new props render only what draws. */
export const DefaultsContext: Context<LookProps & { readonly nonce?: string }> = createContext({});

export function useRoot(user: string): Root {
  const root = useContext(RootContext);
  if (!root) throw new TearoffError(`Cannot use ${user}: there is no <MenuProvider> above its component.`);
  return root;
}

/** The manager of the nearest `MenuProvider`. */
export function useUi(): UiManager {
  return useRoot("useUi").ui;
}
