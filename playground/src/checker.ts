// Finds a program's diagnostics, in a worker of its own so that a query need not wait or be lost.

import { Engine, engineModule } from "./engine.ts";
import type { Diagnostic, Source } from "./protocol.ts";

/** In milliseconds. A check runs term expansion, which need not end. */
const PATIENCE = 10_000;

const engine = new Engine();

function unfinished(reason: string): Diagnostic {
  return { severity: "note", message: `The check did not finish: ${reason}.`, place: null };
}

/** Gives up any earlier check that is still under way. */
export async function check(source: Source): Promise<Diagnostic[]> {
  // A slow download is not the program's doing.
  await engineModule();
  const found: Diagnostic[] = [];
  const timer = setTimeout(() => {
    engine.stop();
  }, PATIENCE);
  const outcome = await engine.request({ kind: "check", source }, (news) => {
    if (news.kind === "diagnostic") found.push(news.diagnostic);
  });
  clearTimeout(timer);
  if (outcome.kind === "error") found.push(outcome.diagnostic);
  if (outcome.kind === "stopped") found.push(unfinished("it took too long"));
  if (outcome.kind === "halted") found.push(unfinished("the program halted"));
  if (outcome.kind === "crashed") found.push(unfinished(`the engine failed, as ${outcome.reason}`));
  return found;
}
