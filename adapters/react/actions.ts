import { type ReactElement, type ReactNode, useEffect, useId, useMemo } from "react";
import { type ChoiceSpec, type PlainSpec, type RadioSetSpec, TearoffError, type ToggleSpec } from "../../mod.ts";
import { faultInFields } from "../../runtime/adapter.ts";
import { ControlledGroup, type Specs } from "./controlled_group.ts";
import type { LookProps } from "./looks.ts";
import { useClientEffect, useLatest, useRank } from "./rendering.ts";
import { useRoot } from "./root.ts";

/** What an action can have in React alone. */
export interface ActionLook {
  /** An element, or the name of an icon. */
  icon?: string | ReactElement;
  /** What its items hold, or a function as for a component's `content`. */
  content?: ReactNode | LookProps["content"];
}

/** An action as `addActions` takes it, but `active` and `value` are its present state, not its first. */
export type ActionProps<Value = unknown> =
  & ActionLook
  & (
    | Omit<PlainSpec, "icon">
    | Omit<ToggleSpec, "icon">
    | Omit<RadioSetSpec<Value>, "icon" | "choices"> & {
      choices: Readonly<Record<string, Omit<ChoiceSpec<Value>, "icon"> & ActionLook>>;
    }
  );

/** What `useActions` can be told. */
export interface UseActionsOptions {
  /** An element, or a ref to one. The actions count while it has the focus, or was the last scope to have it. */
  readonly scope?: { readonly current: Element | null | undefined } | Element | null;
}

/**
 * Keeps a group of actions equal to `actions` for as long as the component is mounted. Handlers are those of the last
 * render. A toggle or a radio set asks for a new state through `changed`, and shows the state that it is given.
 */
export function useActions<Values>(
  name: string,
  actions: { readonly [Name in keyof Values]: ActionProps<Values[Name]> },
  options: UseActionsOptions = {},
): void {
  const root = useRoot("useActions");
  checkArguments(name, actions, options);
  const id = useId();
  const rank = useRank();
  const { scope } = options;
  const latest = useLatest({ specs: actions as Specs, scope });
  const group = useMemo(() => new ControlledGroup(root, name, rank), [root, name, rank]);
  const update = () => group.update(latest.current.specs, elementOf(latest.current.scope));

  if (root.isServer) {
    root.declared.set(id, () => {
      update();
      return () => group.remove();
    });
  }
  useClientEffect(() => () => group.remove(), [group]);
  useClientEffect(update);
  useEffect(() => {
    // The ref of an element around this component is set after its layout effects.
    if (scope) update();
    root.ui.flush();
  });
  // A ref can also get its element in a render that is not this component's.
  useClientEffect(() => {
    if (!scope) return;
    const follow = () => group.scope !== elementOf(latest.current.scope) && update();
    document.addEventListener("focusin", follow, true);
    return () => document.removeEventListener("focusin", follow, true);
  }, [group, !scope]);
}

/** Null is a scope that has no element yet. */
function elementOf(scope: UseActionsOptions["scope"]): Element | null | undefined {
  return scope && "current" in scope ? scope.current ?? null : scope;
}

function checkArguments(name: unknown, actions: unknown, options: UseActionsOptions): void {
  if (typeof name !== "string" || Object(actions) !== actions || Array.isArray(actions)) {
    throw new TearoffError('Cannot use actions: give a name and an object, as in useActions("editor", { Save: … }).');
  }
  const fault = faultInFields(options, { scope: "anything" }) ??
    (typeof (options.scope ?? {}) === "object" ? undefined : '"scope" must be a ref or an element.');
  if (fault) throw new TearoffError(`Cannot use the actions of "${name}": ${fault}`);
}
