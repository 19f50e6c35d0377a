import {
  type Ref,
  type RefCallback,
  useContext,
  useEffect,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { RootContext } from "./root.ts";

let rankCount = 0;

/** A layout effect, of which React 18 would warn on a server. */
export function useClientEffect(effect: () => void | (() => void), dependencies?: readonly unknown[]): void {
  (useContext(RootContext)?.isServer ? useEffect : useLayoutEffect)(effect, dependencies);
}

/** The value of the last render that was committed, already for the first of its effects. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  useInsertionEffect(() => void (latest.current = value));
  return latest;
}

/** Orders hooks as they were first rendered, parents first. Their effects run children first. */
export function useRank(): number {
  return useState(() => ++rankCount)[0];
}

/** An element as state, and the ref that sets it. The element also goes to the other refs. */
export function useElement(
  ...others: (Ref<HTMLElement> | undefined)[]
): [HTMLElement | null, RefCallback<HTMLElement>] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const ref = useMemo(() => {
    let undos: (() => void)[] = [];
    return (element: HTMLElement | null) => {
      setElement(element);
      for (const undo of undos) undo();
      undos = element ? others.map((ref) => setRef(ref, element)) : [];
    };
  }, others);
  return [element, ref];
}

function setRef(ref: Ref<HTMLElement> | undefined, element: HTMLElement): () => void {
  const set = typeof ref === "function" ? ref : (current: HTMLElement | null) => ref && Object.assign(ref, { current });
  const cleanup = set(element);
  return typeof cleanup === "function" ? cleanup : () => set(null);
}
