// A condition that does not hold, with its counterexample and its run.

import { type Child, element } from "../dom.ts";
import type { Condition, Counterexample, Place, RunSearch } from "../protocol.ts";
import { counted } from "../words.ts";

export type DrawPlace = (place: Place) => HTMLElement;

function heading({ kind, verdict, claim, ...names }: Condition): string {
  if (verdict === "undecided") return `undecided: ${claim}`;
  const [operation, invariant] = [names.operation ?? "", names.invariant ?? ""];
  switch (kind) {
    case "initial":
      return "there is no initial state";
    case "establishes":
      return `an initial state breaks ${invariant}`;
    case "feasible":
      return `${operation} cannot fire in any state that satisfies the invariants`;
    case "preserves":
      return `${operation} breaks ${invariant}`;
    case "theorem":
      return `${claim} is false`;
  }
}

function field(label: string, ...content: Child[]): HTMLElement[] {
  return [element("dt", "", label), element("dd", "", ...content)];
}

function code(...content: Child[]): HTMLElement {
  return element("code", "", ...content);
}

function located(place: Place | null, at: DrawPlace): Child[] {
  return place ? [" ", at(place)] : [];
}

function drawCounterexample(example: Counterexample, at: DrawPlace): HTMLElement[] {
  const { before, operation, after, equations, falsePart } = example;
  const fields: HTMLElement[] = [];
  if (before !== null) fields.push(...field("before", code(before)));
  if (operation !== null) fields.push(...field("operation", code(operation)));
  if (after) {
    const pieces = after.map(({ text, changed }) => (changed ? element("mark", "", text) : text));
    fields.push(...field(before === null ? "state" : "after", code(...pieces)));
  } else if (equations !== "true") {
    fields.push(...field("where", code(equations)));
  }
  if (falsePart) {
    fields.push(...field("false", code(falsePart.text), ...located(falsePart.place, at)));
  }
  return fields;
}

function drawRun(run: RunSearch): HTMLElement[] {
  if (run.kind !== "found") {
    const ending = run.kind === "gaveUp" ? ", where the search gave up" : "";
    const none = `none of up to ${counted(run.depth, "step")}${ending}`;
    return field("run", `${none}: the invariants may be too weak`);
  }
  const steps = run.steps.map(({ operation, state }) =>
    element("li", "", element("code", "step", operation), code(state)),
  );
  const opening = `${counted(steps.length, "step")}, the shortest, from `;
  return field("run", opening, code(run.initial), element("ol", "", ...steps));
}

export function drawFailure(condition: Condition, at: DrawPlace): HTMLElement {
  const { verdict, place, counterexample, run, remarks } = condition;
  const fields = [
    ...(counterexample ? drawCounterexample(counterexample, at) : []),
    ...(run ? drawRun(run) : []),
    ...remarks.flatMap((remark) => field("note", remark)),
  ];
  const title = element("h3", "", heading(condition), ...located(place, at));
  return element("section", `finding ${verdict}`, title, element("dl", "", ...fields));
}
