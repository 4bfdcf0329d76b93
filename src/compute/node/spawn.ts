import { Worker } from "node:worker_threads";
import type { Spawn } from "../poolWorker";
import { endpointOf } from "./endpoint";

/** Starts worker threads from a built script. An idle one does not keep the process alive. */
export function workerThreads(scriptPath: string): Spawn {
  return (onDeath) => {
    const worker = new Worker(scriptPath);
    worker.on("error", (error) => onDeath(error.message));
    worker.on("messageerror", (error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`the worker exited with code ${code}`));
    return {
      endpoint: endpointOf(worker),
      terminate: () => void worker.terminate(),
      isAlive: () => worker.threadId !== -1,
      keepAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
    };
  };
}
