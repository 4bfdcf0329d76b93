import { once } from "node:events";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { InputError } from "../../engine/errors";
import type { Certificate } from "./certificate";
import { addressedFiles, readManifest } from "./siteFolder";
import { staticFiles } from "./staticFiles";

export const DEFAULT_PORT = 3000;

export interface RunningSite {
  readonly url: string;
  close(): Promise<void>;
}

function explainListenFailure(error: NodeJS.ErrnoException, port: number): Error {
  if (error.code === "EADDRINUSE") {
    return new InputError(`Port ${port} is taken. Stop the program that uses it, or choose another with --port.`);
  }
  if (error.code === "EACCES") return new InputError(`Port ${port} is not open to you. Choose another with --port.`);
  return error;
}

/** Serves a site over HTTPS to this computer only, with addresses for the port in use. Port 0 takes a free one. */
export async function serveSite(folder: string, { cert, key }: Certificate, port: number): Promise<RunningSite> {
  // A folder that holds no site is refused before the port is taken.
  readManifest(folder);
  const server = createServer({ cert, key }).listen(port, "127.0.0.1");
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    throw explainListenFailure(error, port);
  });
  const url = `https://localhost:${(server.address() as AddressInfo).port}/`;
  server.on("request", staticFiles(folder, addressedFiles(folder, { url })));
  return {
    url,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
