// A worker: takes the page's requests to the engine, one at a time.

import start, { Sandbox } from "../../generated/engine.js";
import { FILE_NAMES } from "../protocol.ts";
import type { FromWorker, News, Reply, Request, Source, ToWorker } from "../protocol.ts";
import { panic, withNews } from "./host.ts";
import { MEMORY_LIMIT, parseShortened } from "./limits.ts";

/** The program that queries see. */
let loaded: Sandbox | undefined;

function sandboxFor({ dialect }: Source): Sandbox {
  return new Sandbox(FILE_NAMES[dialect], dialect, MEMORY_LIMIT);
}

function current(): Sandbox {
  if (!loaded) throw new Error("no program is loaded");
  return loaded;
}

function perform(request: Request): string {
  switch (request.kind) {
    case "check":
    case "verify": {
      const sandbox = sandboxFor(request.source);
      const reply = sandbox[request.kind](request.source.text);
      // Not in a `finally`: after a trap this throws too, and would hide the cause.
      sandbox.free();
      return reply;
    }
    case "load":
      loaded?.free();
      loaded = sandboxFor(request.source);
      return loaded.load(request.source.text);
    case "ask":
      return current().ask(request.query, true);
    case "next":
      return current().nextAnswer();
    case "close":
      return current().close();
  }
}

function reasonFor(error: unknown): string {
  if (panic !== undefined) return `it met a fault of its own (${panic})`;
  const text = String(error);
  // Rust's own stack lies at the bottom of the memory, so it overflows out of bounds.
  if (/call stack|recursion|out of bounds/i.test(text)) return "it ran out of stack";
  // Rust aborts without a panic only when it cannot allocate.
  if (/unreachable|memory/i.test(text)) return "it ran out of memory";
  return text;
}

function post(message: FromWorker): void {
  self.postMessage(message);
}

function postNews(news: News): void {
  post({ news });
}

async function replyTo({ module, request }: ToWorker): Promise<Reply> {
  try {
    // This does nothing after the first time.
    await start({ module_or_path: module });
    return parseShortened(withNews(postNews, () => perform(request))) as Reply;
  } catch (error) {
    return { kind: "crashed", reason: reasonFor(error) };
  }
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  post({ reply: await replyTo(data) });
};
