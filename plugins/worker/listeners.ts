import { kindOfData } from "../protocol.ts";

type Listener = (data: unknown) => unknown;

const listeners = new Map<string, Set<{ listener: Listener }>>();

/** Returns what takes the listener away. */
export function addListener(event: string, listener: Listener): () => void {
  const entry = { listener };
  if (!listeners.has(event)) listeners.set(event, new Set());
  listeners.get(event)!.add(entry);
  return () => void listeners.get(event)!.delete(entry);
}

/** One that fails keeps no other from hearing. */
export async function tellListeners(event: string, data: unknown): Promise<void> {
  const outcomes = await Promise.allSettled(listenersOf(event).map(async (listener) => await listener(data)));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}

/** Each gets what the last one made of the data. Undefined if none gave any, which spares sending it back. */
export async function askListeners(event: string, data: unknown): Promise<unknown> {
  let answer: unknown;
  for (const listener of listenersOf(event)) {
    const result = await listener(answer ?? data);
    if (kindOfData(result) === kindOfData(data)) answer = result;
  }
  return answer;
}

function listenersOf(event: string): Listener[] {
  return [...listeners.get(event) ?? []].map(({ listener }) => listener);
}
