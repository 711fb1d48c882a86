// What the page and a worker say to each other. `engine/src/json.rs` makes the engine's part.

export type Dialect = "tetralog" | "swi" | "setlog";

export interface Source {
  text: string;
  dialect: Dialect;
}

/** The engine reads a text as it would a file of this name. */
export const FILE_NAMES: Record<Dialect, string> = {
  tetralog: "program.clp",
  swi: "program.pl",
  setlog: "program.slog",
};

/** Lines and columns count from 1. Columns and lengths are in characters, not UTF-16 units. */
export interface Place {
  file: string;
  line: number;
  column: number;
  length: number;
}

/** And not in the query or the library. */
export function isInProgram(place: Place): boolean {
  return Object.values(FILE_NAMES).includes(place.file);
}

export interface Diagnostic {
  severity: "error" | "warning" | "note";
  message: string;
  place: Place | null;
}

export interface Answer {
  kind: "answer";
  text: string;
  undecided: boolean;
  last: boolean;
}

export type Verdict = "holds" | "fails" | "undecided";

export interface Counterexample {
  equations: string;
  before: string | null;
  operation: string | null;
  after: { text: string; changed: boolean }[] | null;
  falsePart: { text: string; place: Place | null } | null;
}

export type RunSearch =
  | { kind: "found"; initial: string; steps: { operation: string; state: string }[] }
  | { kind: "none" | "gaveUp"; depth: number };

export interface Condition {
  kind: "initial" | "establishes" | "feasible" | "preserves" | "theorem";
  claim: string;
  verdict: Verdict;
  operation: string | null;
  invariant: string | null;
  theorem: string | null;
  place: Place | null;
  counterexample: Counterexample | null;
  run: RunSearch | null;
  remarks: string[];
}

export interface Verification {
  kind: "verification";
  conditions: Condition[];
  remarks: string[];
}

export type Request =
  | { kind: "check" | "load" | "verify"; source: Source }
  | { kind: "ask"; query: string }
  | { kind: "next" | "close" };

/** Each request has one. */
export type Reply =
  | Answer
  | Verification
  | { kind: "done" | "exhausted" }
  /** The program has errors, which have come as news. */
  | { kind: "rejected" }
  | { kind: "halted"; status: number }
  | { kind: "error"; diagnostic: Diagnostic }
  /** The worker is of no more use. */
  | { kind: "crashed"; reason: string };

/** What a worker says on the way to a reply. */
export type News =
  | { kind: "output"; text: string }
  | { kind: "diagnostic"; diagnostic: Diagnostic }
  | { kind: "progress"; done: number; total: number }
  | { kind: "overflow"; of: "output" | "diagnostics" };

export interface ToWorker {
  module: WebAssembly.Module;
  request: Request;
}

export type FromWorker = { news: News } | { reply: Reply };
