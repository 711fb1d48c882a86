// WebAssembly has 32-bit addresses, so the engine's own cases and unit tests run here again.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readExamples } from "../scripts/examples.ts";
import { REPOSITORY } from "../scripts/paths.ts";
import type { Dialect, Reply } from "../src/protocol.ts";
import { answers, parse, readFile, withSandbox } from "./support/engine.ts";

/** What a case gets that needs a file or the environment, which the sandbox does not have. */
const REFUSAL = /no permission to access the (file|environment)|permission_error\(\w+,source_sink,/;

function answersIn(dialect: Dialect, query: string, most?: number): string[] | Reply {
  return withSandbox(dialect, (sandbox) => {
    if (dialect === "setlog") sandbox.load(readFile("tests/cases.slog"));
    return answers(sandbox, query, most);
  }).result;
}

/** Says what happened instead, if the expectation is not met. `tests/cases.rs` has the format. */
function mismatch(dialect: Dialect, expected: string, query: string): string | undefined {
  const formal = /^error\((.*)\)$/.exec(expected)?.[1];
  if (formal !== undefined) {
    const guarded = `catch(((${query}), fail), error(Formal__, _), true)`;
    const matching = `${guarded}, subsumes_term((${formal}), Formal__)`;
    return mismatch(dialect, "yes", matching) && JSON.stringify(answersIn(dialect, guarded, 1));
  }
  const found = answersIn(dialect, query, expected === "yes" ? 1 : Infinity);
  const count = { yes: 1, no: 0 }[expected] ?? Number(expected);
  const isRight =
    Array.isArray(found) &&
    (expected.startsWith("=> ") ? `=> ${found.join(" ; ")}` === expected : found.length === count);
  return isRight ? undefined : JSON.stringify(found);
}

for (const name of readdirSync(join(REPOSITORY, "tests/cases"))) {
  test(`the cases of ${name}`, () => {
    const dialect = name === "setlog.tsv" ? "setlog" : name === "swi.tsv" ? "swi" : "tetralog";
    const lines = readFile(`tests/cases/${name}`).split("\n");
    const cases = lines.filter((line) => line !== "" && !line.startsWith("#"));
    const failures = cases.flatMap((line) => {
      const tab = line.indexOf("\t");
      const found = mismatch(dialect, line.slice(0, tab), line.slice(tab + 1));
      return found === undefined || REFUSAL.test(found)
        ? []
        : `${line}\n  got ${found.slice(0, 300)}`;
    });
    assert.ok(cases.length > 0);
    assert.equal(failures.join("\n"), "");
  });
}

function assertUnitTestsPass(text: string): void {
  const { result, output, messages } = withSandbox("tetralog", (sandbox) => {
    answers(sandbox, "set_prolog_flag(load_tests, true)");
    sandbox.load(text);
    return answers(sandbox, "run_tests", 1);
  });
  assert.deepEqual(messages, []);
  assert.deepEqual(result, ["true"]);
  assert.doesNotMatch(output, /^0 tests/);
}

for (const folder of ["tests/lib", "programs"]) {
  for (const name of readdirSync(join(REPOSITORY, folder)).filter((it) => it.endsWith(".clp"))) {
    test(`the unit tests of ${folder}/${name}`, () => {
      assertUnitTestsPass(readFile(`${folder}/${name}`));
    });
  }
}

for (const { title, text, dialect, query } of readExamples()) {
  test(`${title} has no diagnostics, and its first query has an answer`, () => {
    assert.deepEqual(withSandbox(dialect, (sandbox) => sandbox.check(text)).messages, []);
    const { result } = withSandbox(dialect, (sandbox) => {
      sandbox.load(text);
      return parse(sandbox.ask(query, true));
    });
    assert.ok(result.kind === "answer" && !result.undecided, JSON.stringify(result));
  });
}

for (const [title, unproved] of Object.entries({
  "access_control.clp": ["dismiss_in_haste preserves admins_are_staff"],
  "file_system.slog": [],
  "lending_library.clp": [],
  "readers_writers.clp": [],
})) {
  test(`${title} has the verdicts that the command gives`, () => {
    const example = readExamples().find((it) => it.title === title);
    assert.ok(example);
    const { result } = withSandbox(example.dialect, (it) => parse(it.verify(example.text)));
    assert.ok(result.kind === "verification" && result.conditions.length > 10);
    assert.deepEqual(
      result.conditions.filter((it) => it.verdict !== "holds").map((it) => [it.claim, it.verdict]),
      unproved.map((claim) => [claim, "fails"]),
    );
  });
}
