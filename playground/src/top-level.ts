// Runs queries and verifications, and tells the transcript what comes of them.

import { Engine, type Outcome } from "./engine.ts";
import type { News, Request, Source } from "./protocol.ts";
import type { Transcript } from "./transcript.ts";

/** `paused` is between the answers of a query. */
export type Phase = "idle" | "busy" | "paused";

const FORGOTTEN = "Anything asserted is gone, and the next query loads the program afresh.";

export class TopLevel {
  readonly #engine = new Engine();
  readonly #transcript: Transcript;
  readonly #onPhase: (phase: Phase, status: string) => void;
  #phase: Phase = "idle";
  /** What the worker has loaded. */
  #loaded: Source | undefined;

  constructor(transcript: Transcript, onPhase: (phase: Phase, status: string) => void) {
    this.#transcript = transcript;
    this.#onPhase = onPhase;
  }

  get phase(): Phase {
    return this.#phase;
  }

  async ask(source: Source, query: string): Promise<void> {
    if (!(await this.#makeWay())) return;
    this.#transcript.query(query);
    if (!(await this.#load(source))) return;
    const outcome = await this.#request({ kind: "ask", query }, "Running…");
    if (outcome.kind === "exhausted") this.#transcript.noAnswer();
    this.#conclude(outcome);
  }

  async next(): Promise<void> {
    if (this.#phase !== "paused") return;
    const outcome = await this.#request({ kind: "next" }, "Running…");
    if (outcome.kind === "exhausted") this.#transcript.remark("No more answers.");
    this.#conclude(outcome);
  }

  async verify(source: Source, title: string): Promise<void> {
    if (!(await this.#makeWay())) return;
    this.#transcript.command(`verify ${title}`);
    const outcome = await this.#request({ kind: "verify", source }, "Verifying…");
    this.#conclude(outcome);
    if (outcome.kind !== "verification") this.#transcript.remark("Nothing was verified.");
  }

  async stop(): Promise<void> {
    if (this.#phase === "busy") this.#engine.stop();
    else await this.#makeWay();
  }

  /** Ends a paused query, and says whether other work can begin. */
  async #makeWay(): Promise<boolean> {
    if (this.#phase !== "paused") return this.#phase === "idle";
    const outcome = await this.#request({ kind: "close" }, "Running…");
    if (outcome.kind === "done") this.#transcript.remark("Further answers were not looked for.");
    this.#conclude(outcome);
    return outcome.kind !== "stopped";
  }

  /** Keeps the engine, and what has been asserted in it, for as long as the program is the same. */
  async #load(source: Source): Promise<boolean> {
    if (this.#loaded?.text === source.text && this.#loaded.dialect === source.dialect) return true;
    if (this.#loaded) this.#transcript.remark("The program has changed, and is loaded afresh.");
    this.#loaded = undefined;
    const outcome = await this.#request({ kind: "load", source }, "Loading…");
    if (outcome.kind === "done") {
      this.#loaded = source;
      return true;
    }
    this.#conclude(outcome);
    // The answers of a part of the program would pass for those of the whole.
    this.#transcript.remark("The program did not load, so the query was not run.");
    return false;
  }

  #request(request: Request, status: string): Promise<Outcome> {
    this.#enter("busy", status);
    return this.#engine.request(request, (news) => {
      this.#tell(news);
    });
  }

  #tell(news: News): void {
    switch (news.kind) {
      case "output":
        this.#transcript.output(news.text);
        break;
      case "diagnostic":
        this.#transcript.diagnostic(news.diagnostic);
        break;
      case "overflow":
        this.#transcript.remark(`The rest of the ${news.of} would be too much to show.`);
        break;
      case "progress":
        this.#enter("busy", `Verifying: ${news.done} of ${news.total} conditions done…`);
    }
  }

  #conclude(outcome: Outcome): void {
    switch (outcome.kind) {
      case "answer":
        this.#transcript.answer(outcome);
        break;
      case "verification":
        this.#transcript.verification(outcome);
        break;
      case "error":
        this.#transcript.diagnostic(outcome.diagnostic);
        break;
      case "halted":
        this.#transcript.remark(`The program halted with status ${outcome.status}.`);
        break;
      case "stopped":
        this.#loaded = undefined;
        this.#transcript.remark(`Stopped. ${FORGOTTEN}`);
        break;
      case "crashed":
        this.#loaded = undefined;
        this.#transcript.failure(`The engine failed, as ${outcome.reason}. ${FORGOTTEN}`);
        break;
      case "done":
      case "exhausted":
      case "rejected":
      // What these mean depends on the request.
    }
    if (outcome.kind === "answer" && !outcome.last) this.#enter("paused", "There may be more.");
    else this.#enter("idle", "");
  }

  #enter(phase: Phase, status: string): void {
    this.#phase = phase;
    this.#onPhase(phase, status);
  }
}
