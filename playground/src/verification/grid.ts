// The verdicts at a glance: operations by invariants, and then the theorems.

import { element } from "../dom.ts";
import type { Condition, Verdict } from "../protocol.ts";

/** A name, and the verdict in each column that has one. */
type Row = [string, (Verdict | undefined)[]];

const SIGNS: Record<Verdict, string> = { holds: "✓", fails: "✗", undecided: "?" };

function drawCell(verdict: Verdict | undefined): HTMLElement {
  if (!verdict) return element("td", "");
  const sign = element("span", "", `${SIGNS[verdict]} `);
  sign.setAttribute("aria-hidden", "true");
  return element("td", verdict, sign, verdict);
}

function drawHeading(scope: "row" | "col", name: string): HTMLElement {
  // Long names may break after an underscore, so that more columns fit.
  const parts = scope === "col" ? name.split(/(?<=_)/) : [name];
  const heading = element("th", "", ...parts.flatMap((part) => [part, element("wbr", "")]));
  heading.scope = scope;
  return heading;
}

function drawTable(label: string, headings: string[], rows: Row[]): HTMLElement[] {
  if (rows.length === 0) return [];
  const top = element("tr", "", ...headings.map((name) => drawHeading("col", name)));
  const body = rows.map(([name, verdicts]) =>
    element("tr", "", drawHeading("row", name), ...verdicts.map(drawCell)),
  );
  const table = element("table", "", element("thead", "", top), element("tbody", "", ...body));
  table.setAttribute("aria-label", label);
  // A wide grid scrolls by itself, by keyboard too.
  const frame = element("div", "grid", table);
  frame.tabIndex = 0;
  return [frame];
}

/** The first column says whether the row has any state or step at all. */
function drawMachine(conditions: Condition[]): HTMLElement[] {
  const columns = [...new Set([null, ...conditions.map((it) => it.invariant)])];
  const rows = [...new Set(conditions.map((it) => it.operation))].map((operation): Row => {
    const own = conditions.filter((it) => it.operation === operation);
    const verdicts = columns.map((column) => own.find((it) => it.invariant === column)?.verdict);
    return [operation ?? "(initial)", verdicts];
  });
  const headings = ["operation", ...columns.map((it) => it ?? "(feasible)")];
  return drawTable("Operations and invariants", headings, rows);
}

export function drawGrids(conditions: Condition[]): HTMLElement[] {
  const theorems = conditions.filter((it) => it.kind === "theorem");
  const rows = theorems.map((it): Row => [it.theorem ?? "", [it.verdict]]);
  return [
    ...drawMachine(conditions.filter((it) => it.kind !== "theorem")),
    ...drawTable("Theorems", ["theorem", "verdict"], rows),
  ];
}
