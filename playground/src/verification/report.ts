// What Verify shows: the summary, the grids, and each condition that does not hold.

import { element } from "../dom.ts";
import type { Condition, Verdict, Verification } from "../protocol.ts";
import { counted } from "../words.ts";
import { drawFailure, type DrawPlace } from "./failure.ts";
import { drawGrids } from "./grid.ts";

const VERBS: [Verdict, string, string][] = [
  ["holds", "holds", "hold"],
  ["fails", "fails", "fail"],
  ["undecided", "is undecided", "are undecided"],
];

function drawSummary(conditions: Condition[]): HTMLElement {
  const count = (verdict: Verdict): number =>
    conditions.filter((it) => it.verdict === verdict).length;
  const total = conditions.length;
  if (count("holds") === total) {
    const sentence = total === 1 ? "The condition holds." : `All ${total} conditions hold.`;
    return element("p", "summary holds", sentence);
  }
  const tally = VERBS.filter(([verdict]) => count(verdict) > 0).map(
    ([verdict, one, many]) => `${count(verdict)} ${count(verdict) === 1 ? one : many}`,
  );
  const sentence = `Of ${counted(total, "condition")}, ${tally.join(", ")}.`;
  return element("p", `summary ${count("fails") > 0 ? "fails" : "undecided"}`, sentence);
}

/** What the proofs rest on, without which "holds" would say too much. */
function caveats({ conditions, remarks }: Verification): string[] {
  const sentences: string[] = [];
  const open = conditions.filter((it) => it.verdict !== "holds");
  const unproved = [...new Set(open.flatMap((it) => it.invariant ?? []))];
  if (unproved.length > 0) {
    const verb = unproved.length > 1 ? "are" : "is";
    sentences.push(`The other proofs assumed ${unproved.join(", ")}, which ${verb} not proved.`);
  } else if (open.some((it) => it.verdict === "fails" && it.kind !== "theorem")) {
    sentences.push("The other proofs assumed a state or a step that does not exist.");
  }
  const proved = conditions.filter((it) => it.verdict === "holds");
  for (const remark of new Set(proved.flatMap((it) => it.remarks))) {
    const [first, ...others] = proved.filter((it) => it.remarks.includes(remark));
    const subject =
      first && others.length === 0 ? `“${first.claim}”` : `${others.length + 1} proofs`;
    sentences.push(`Note on ${subject}: ${remark}.`);
  }
  return [...sentences, ...remarks.map((remark) => `Note: ${remark}.`)];
}

export function drawVerification(verification: Verification, at: DrawPlace): HTMLElement[] {
  const { conditions } = verification;
  return [
    drawSummary(conditions),
    ...caveats(verification).map((sentence) => element("p", "remark", sentence)),
    ...drawGrids(conditions),
    ...conditions.filter((it) => it.verdict !== "holds").map((it) => drawFailure(it, at)),
  ];
}
