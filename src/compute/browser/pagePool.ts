import { Pool } from "../pool";
import type { Spawn } from "../poolWorker";
import { watchLifeLock } from "./lifeLock";

const MAX_WORKERS = 8;

const spawnWebWorker: Spawn = (onDeath) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
  worker.addEventListener("error", (event) => onDeath(event.message || "the worker's script did not load"));
  worker.addEventListener("messageerror", () => onDeath("a worker's message could not be read"));
  const isAlive = watchLifeLock(worker, () => onDeath("the browser closed the worker"));
  return { endpoint: worker, isAlive, terminate: () => worker.terminate() };
};

/** The one pool of the page, which the worksheet functions and the pane share. */
export const pagePool = new Pool({
  spawn: spawnWebWorker,
  size: Math.min(navigator.hardwareConcurrency || 2, MAX_WORKERS),
});
