/** About 25 days. Given more, a timer fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Between half and all of the doubled delay, so that clients which failed together do not return together. */
export function backoff(attempt: number, baseDelay: number, maxDelay: number): number {
  const ceiling = baseDelay === 0 ? 0 : Math.min(maxDelay, baseDelay * 2 ** (attempt - 1));
  return Math.round((ceiling * (1 + Math.random())) / 2);
}

export function wait(delay: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const timer = setTimeout(finish, Math.min(delay, LONGEST_TIMER));
    signal.addEventListener("abort", abort, { once: true });
    function finish(): void {
      signal.removeEventListener("abort", abort);
      resolve();
    }
    function abort(): void {
      clearTimeout(timer);
      reject(signal.reason);
    }
  });
}
