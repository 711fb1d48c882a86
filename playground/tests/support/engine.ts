// The WebAssembly module under Node, without the page.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { initSync, Sandbox } from "../../generated/engine.js";
import { REPOSITORY, WASM } from "../../scripts/paths.ts";
import { type Dialect, FILE_NAMES, type News, type Reply } from "../../src/protocol.ts";
import { withNews } from "../../src/worker/host.ts";

/** What the Rust tests have. */
const MEMORY_LIMIT = 1 << 30;

initSync({ module: readFileSync(WASM) });

export function readFile(path: string): string {
  return readFileSync(join(REPOSITORY, path), "utf8");
}

export function parse(json: string): Reply {
  return JSON.parse(json) as Reply;
}

/** Gives what `use` gives, with the engine's output and the messages of its diagnostics. */
export function withSandbox<T>(
  dialect: Dialect,
  use: (sandbox: Sandbox) => T,
): { result: T; output: string; messages: string[] } {
  const news: News[] = [];
  const sandbox = new Sandbox(FILE_NAMES[dialect], dialect, MEMORY_LIMIT);
  const result = withNews(
    (it) => news.push(it),
    () => use(sandbox),
  );
  sandbox.free();
  return {
    result,
    output: news.map((it) => (it.kind === "output" ? it.text : "")).join(""),
    messages: news.flatMap((it) => (it.kind === "diagnostic" ? it.diagnostic.message : [])),
  };
}

/** The answers as the command prints them, or else the reply that came in place of one. */
export function answers(sandbox: Sandbox, query: string, most = Infinity): string[] | Reply {
  const found: string[] = [];
  let reply = parse(sandbox.ask(query, false));
  while (reply.kind === "answer") {
    found.push(reply.undecided ? `${reply.text} % undecided` : reply.text);
    if (reply.last || found.length === most) return found;
    reply = parse(sandbox.nextAnswer());
  }
  return reply.kind === "exhausted" ? found : reply;
}
