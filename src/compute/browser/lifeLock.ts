// A browser fires no event when it kills a worker, but it does free the worker's locks. So each worker holds one for
// life, and the page queues for it. Where there are no Web Locks, the pool notices a death by the worker's silence.

/** Called in the worker. */
export function holdLifeLock(): void {
  const lifeLock = `liqspread worker ${Math.random()}`;
  const holdForever = (): Promise<never> => {
    self.postMessage({ lifeLock });
    return new Promise(() => undefined);
  };
  navigator.locks?.request(lifeLock, holdForever).catch(() => undefined);
}

/** Called in the page. The function that it returns tells whether the worker is known to hold its lock. */
export function watchLifeLock(worker: Worker, onDeath: () => void): () => boolean {
  let isHeld = false;
  worker.addEventListener("message", ({ data }: MessageEvent<{ lifeLock?: string }>) => {
    if (!data.lifeLock) return;
    isHeld = true;
    const forget = (): boolean => (isHeld = false);
    navigator.locks.request(data.lifeLock, onDeath).then(forget, forget);
  });
  return () => isHeld;
}
