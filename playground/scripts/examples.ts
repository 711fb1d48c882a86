// Reads the examples, and gives each its first query.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Entry } from "../src/programs/program.ts";
import { PLAYGROUND, REPOSITORY } from "./paths.ts";

/** For those that have something better to show than `main`: answers to step through. */
const QUERIES: Record<string, string> = {
  "welcome.clp": "team(Team, Lead), bob nin Team.",
  "map_colouring.clp": "colouring({red,green,blue,yellow}, Map).",
  "quorums.clp": "counterexample(Lemma, Example).",
};

function read(path: string): Entry {
  const title = basename(path);
  return {
    id: title,
    title,
    text: readFileSync(path, "utf8").replace(/\r\n?/g, "\n"),
    dialect: title.endsWith(".slog") ? "setlog" : "tetralog",
    query: QUERIES[title] ?? "main.",
    trusted: true,
  };
}

export function readExamples(): Entry[] {
  const folder = join(REPOSITORY, "programs");
  const names = readdirSync(folder).filter((name) => /\.(clp|slog)$/.test(name));
  const paths = names.sort().map((name) => join(folder, name));
  return [join(PLAYGROUND, "src/welcome.clp"), ...paths].map(read);
}
