/** Serves `dist` on loopback, and opens it in Chromium. */

import { once } from "node:events";
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

/** The site must work from any folder of a host. */
const FOLDER = "/courses/flexure/";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

const names = await readdir("dist");
const contents = names.map(async (name) => [name, await readFile(join("dist", name))] as const);
export const files = new Map(await Promise.all(contents));

export const MOST_BYTES = 2_500_000;

/** At gzip's default level, as a host would send each file. */
export function compressedSizes(): Map<string, number> {
  return new Map([...files].map(([name, bytes]) => [name, gzipSync(bytes).length]));
}

function browserPath(): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const path = process.env.CHROMIUM ?? folders.map((own) => join(own, "chromium")).find(existsSync);
  if (!path) throw new Error("put `chromium` on the PATH, or its path in CHROMIUM");
  return path;
}

export async function start() {
  const server = createServer((request, response) => {
    const name = request.url?.replace(FOLDER, "") || "index.html";
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(files.has(name) ? 200 : 404, { "Content-Type": type }).end(files.get(name));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({ executablePath: browserPath() });
  return {
    browser,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    async stop() {
      await browser.close();
      server.close();
    },
  };
}
