// The page's side of a worker.

import type { FromWorker, News, Reply, Request, ToWorker } from "./protocol.ts";

export type Outcome = Reply | { kind: "stopped" };

const UNFETCHED = "it could not be fetched";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("engine.wasm", import.meta.url));
  if (!response.ok) throw new Error(UNFETCHED);
  // Compiling as it streams would need the server to know the file's type.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Compiled once for all workers, so that a new one starts at once. A failure is not kept. */
export async function engineModule(): Promise<WebAssembly.Module | undefined> {
  try {
    return await (compiled ??= compile());
  } catch {
    compiled = undefined;
    return undefined;
  }
}

interface Pending {
  onNews: (news: News) => void;
  resolve: (outcome: Outcome) => void;
}

/** An engine in a worker, which starts when it is needed, and again after it has been ended. */
export class Engine {
  #worker: Worker | undefined;
  #pending: Pending | undefined;

  /** A request that is still under way is stopped first. */
  request(request: Request, onNews: (news: News) => void): Promise<Outcome> {
    if (this.#pending) this.stop();
    return new Promise((resolve) => {
      this.#pending = { onNews, resolve };
      void this.#send(request, this.#pending);
    });
  }

  /** A busy worker hears no message, so this ends it, and all that it holds. */
  stop(): void {
    this.#settle({ kind: "stopped" });
  }

  async #send(request: Request, pending: Pending): Promise<void> {
    const module = await engineModule();
    if (this.#pending !== pending) return;
    if (module)
      (this.#worker ??= this.#start()).postMessage({ module, request } satisfies ToWorker);
    else this.#settle({ kind: "crashed", reason: UNFETCHED });
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker !== this.#worker) return;
      if ("news" in data) this.#pending?.onNews(data.news);
      else this.#settle(data.reply);
    };
    worker.onerror = (event: Event) => {
      const reason = event instanceof ErrorEvent ? event.message : UNFETCHED;
      if (worker === this.#worker) this.#settle({ kind: "crashed", reason });
    };
    return worker;
  }

  #settle(outcome: Outcome): void {
    if (outcome.kind === "stopped" || outcome.kind === "crashed") {
      this.#worker?.terminate();
      this.#worker = undefined;
    }
    this.#pending?.resolve(outcome);
    this.#pending = undefined;
  }
}
