// The functions that the WebAssembly module imports. `engine/src/host.rs` declares them.

import type { Diagnostic, News } from "../protocol.ts";
import { parseShortened } from "./limits.ts";
import { Outbox } from "./outbox.ts";

let outbox = new Outbox(() => undefined);

/** The message of the engine's panic, if it has had one. */
export let panic: string | undefined;

/** Gives `post` the news of the engine's `work`. */
export function withNews<T>(post: (news: News) => void, work: () => T): T {
  outbox = new Outbox(post);
  try {
    return work();
  } finally {
    outbox.flush();
  }
}

export function now(): number {
  return performance.now();
}

export function unixTime(): number {
  return Date.now();
}

export function random(): number {
  return Math.random();
}

export function sleep(milliseconds: number): void {
  poll();
  const end = now() + milliseconds;
  while (now() < end) {
    // The usual way to block needs shared memory, and so special headers from the server.
  }
}

export function poll(): void {
  outbox.flushIfDue();
}

export function write(bytes: Uint8Array): void {
  outbox.write(bytes);
}

export function report(diagnostic: string): void {
  outbox.report(parseShortened(diagnostic) as Diagnostic);
}

export function progress(done: number, total: number): void {
  outbox.send({ kind: "progress", done, total });
}

export function panicked(message: string): void {
  panic = message;
}
