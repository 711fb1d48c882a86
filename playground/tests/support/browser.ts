// Chromium, and a server that is as plain as a static host can be.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { after, test } from "node:test";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { DIST } from "../../scripts/paths.ts";
import { Playground } from "./playground.ts";

const FOLDER = "/some/folder/";

/** It has never heard of WebAssembly. */
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

function findChromium(): string {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.CHROMIUM ?? paths.find((it) => existsSync(it));
  assert.ok(path, "put Chromium on PATH, or set CHROMIUM to its path");
  return path;
}

export function launch(...args: string[]): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args });
}

const server = createServer(({ url }, response) => {
  const name = url === FOLDER ? "index.html" : readdirSync(DIST).find((it) => url === FOLDER + it);
  if (name === undefined) return response.writeHead(404).end();
  response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
  return response.end(readFileSync(join(DIST, name)));
});
await once(server.listen(0, "127.0.0.1"), "listening");

export const ADDRESS = `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`;

const shared = await launch();

after(async () => {
  await shared.close();
  server.close();
});

/** A first visit. Any error in the page, and any request outside its folder, fails it. */
export async function visit(
  body: (playground: Playground) => Promise<void>,
  options: BrowserContextOptions = {},
  browser = shared,
): Promise<void> {
  const context = await browser.newContext(options);
  const faults: string[] = [];
  context.on("weberror", (it) => faults.push(it.error().message));
  context.on("request", (it) => it.url().startsWith(ADDRESS) || faults.push(it.url()));
  context.on("console", (it) => it.text().includes("Security Policy") && faults.push(it.text()));
  context.setDefaultTimeout(60_000);
  try {
    await body(await Playground.open(context, ADDRESS));
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

export function pageTest(
  name: string,
  body: (playground: Playground) => Promise<void>,
  options?: BrowserContextOptions,
): void {
  test(name, { timeout: 180_000 }, () => visit(body, options));
}
