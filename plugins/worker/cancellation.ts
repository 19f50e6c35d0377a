const reasons = new WeakSet<object>();

/** Aborts on the user's behalf. */
export function cancel(controller: AbortController | undefined, message: string): void {
  const reason = new DOMException(message, "AbortError");
  reasons.add(reason);
  controller?.abort(reason);
}

/** Whether work threw this because the user cancelled it, which is no failure. */
export function isCancellation(error: unknown): boolean {
  return reasons.has(error as object);
}
