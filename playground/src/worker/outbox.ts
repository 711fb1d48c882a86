// Passes one request's news on to the page, in portions that the page can keep up with.

import type { Diagnostic, News } from "../protocol.ts";
import { cut, MOST_DIAGNOSTICS, MOST_OUTPUT } from "./limits.ts";

/** Milliseconds between portions of output. */
const INTERVAL = 50;

export class Outbox {
  readonly #post: (news: News) => void;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #gathered = "";
  #written = 0;
  #diagnostics = 0;
  #flushedAt = -Infinity;

  constructor(post: (news: News) => void) {
    this.#post = post;
  }

  write(bytes: Uint8Array): void {
    const room = MOST_OUTPUT - this.#written;
    if (room < 0) return;
    const text = this.#decoder.decode(bytes, { stream: true });
    this.#gathered += cut(text, room);
    this.#written += text.length;
    if (text.length > room) this.send({ kind: "overflow", of: "output" });
    else this.flushIfDue();
  }

  report(diagnostic: Diagnostic): void {
    this.#diagnostics += 1;
    if (this.#diagnostics <= MOST_DIAGNOSTICS) {
      this.send({ kind: "diagnostic", diagnostic });
    } else if (this.#diagnostics === MOST_DIAGNOSTICS + 1) {
      this.send({ kind: "overflow", of: "diagnostics" });
    }
  }

  /** After the output that came before it. */
  send(news: News): void {
    this.flush();
    this.#post(news);
  }

  flushIfDue(): void {
    if (this.#gathered !== "" && performance.now() - this.#flushedAt >= INTERVAL) this.flush();
  }

  flush(): void {
    if (this.#gathered === "") return;
    this.#post({ kind: "output", text: this.#gathered });
    this.#gathered = "";
    this.#flushedAt = performance.now();
  }
}
