import { createElement, type ReactElement, type ReactNode, useMemo, useState, useTransition } from "react";
import { UiManager } from "../../mod.ts";
import { servicesOf } from "../../runtime/adapter.ts";
import { attachContextMenu } from "../dom/mod.ts";
import { checkLook, type LookProps, Looks } from "./looks.ts";
import { useDrawing } from "./portals.ts";
import { useClientEffect } from "./rendering.ts";
import { DefaultsContext, type Root, RootContext } from "./root.ts";

/** What `MenuProvider` takes. Its look is that of every component inside it. */
export interface MenuProviderProps extends LookProps {
  /** By default the provider makes a manager of its own. */
  readonly ui?: UiManager;
  /** For the style sheet that a server sends with a bar, under a Content-Security-Policy. */
  readonly nonce?: string;
  /** The application. */
  readonly children?: ReactNode;
}

/** Gives a manager to the components and hooks inside it, and makes its shortcuts and dialogs work. */
export function MenuProvider({ ui, children, icons, content, classes, nonce }: MenuProviderProps): ReactElement {
  checkLook("<MenuProvider>", { icons, content, classes });
  const [own] = useState(() => new UiManager());
  const isServer = useIsServer();
  const root = useMemo(() => createRoot(ui === undefined ? own : ui, isServer), [ui, own, isServer]);
  const defaults = useMemo(() => ({ icons, content, classes, nonce }), [icons, content, classes, nonce]);
  const inner = createElement(DefaultsContext.Provider, { value: defaults }, createElement(Listener), children);
  return createElement(RootContext.Provider, { value: root }, inner);
}

function useIsServer(): boolean {
  // A test's server may have a document. It still has one function for all transitions, and a client has one for each.
  const hasNoTransitions = useTransition()[1] === useTransition()[1];
  return hasNoTransitions || !globalThis.document;
}

function createRoot(ui: UiManager, isServer: boolean): Root {
  servicesOf(ui, "provide menus");
  return { ui, isServer, looks: new Looks(), declared: new Map(), namedBars: new Set() };
}

/** The DOM adapter serves a page while anything is attached, so this attaches what can never open. */
function Listener(): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null);
  useClientEffect(() => setElement(document.createElement("div")), []);
  return useDrawing("<MenuProvider>", {}, element, (ui, at, options) => attachContextMenu(ui, at, "/none", options));
}
