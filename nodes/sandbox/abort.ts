const listeners = new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

/**
 * Calls `listener` if the signal aborts, and returns the function that stops listening. All calls
 * share one event listener, because Node warns of a leak at the eleventh on a signal.
 */
export function onAbort(signal: AbortSignal, listener: (reason: unknown) => void): () => void {
  const shared = listeners.get(signal) ?? new Set();
  if (!listeners.has(signal)) {
    signal.addEventListener("abort", () => shared.forEach((each) => each(signal.reason)));
    listeners.set(signal, shared);
  }
  shared.add(listener);
  return () => void shared.delete(listener);
}
