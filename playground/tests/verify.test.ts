import assert from "node:assert/strict";
import { pageTest } from "./support/browser.ts";
import type { Playground } from "./support/playground.ts";

async function grid(it: Playground, name: string): Promise<string[][]> {
  const rows = await it.log.getByRole("table", { name }).getByRole("row").all();
  return Promise.all(rows.map((row) => row.locator("th, td").allTextContents()));
}

pageTest("a failure has its cell, its counterexample and its run", async (it) => {
  await it.click("Verify");
  assert.deepEqual(await grid(it, "Operations and invariants"), [
    ["operation", "(feasible)", "one_borrower"],
    ["(initial)", "✓ holds", "✓ holds"],
    ["lend", "✓ holds", "✗ fails"],
    ["take_back", "✓ holds", "✓ holds"],
  ]);
  assert.deepEqual(await it.log.locator("p, h3").allTextContents(), [
    "Of 6 conditions, 5 hold, 1 fails.",
    "The other proofs assumed one_borrower, which is not proved.",
    "lend breaks one_borrower line 21",
  ]);
  assert.deepEqual((await it.log.locator("dd").allTextContents()).slice(0, 4), [
    "{a-b}",
    "lend(a,d)",
    "{a-b,a-d}",
    "pfun(Loans), where Loans = {a-b,a-d} line 19",
  ]);
  assert.deepEqual(await it.log.getByRole("listitem").allTextContents(), [
    "lend(a,b){a-b}",
    "lend(a,d){a-b,a-d}",
  ]);
});

pageTest("the mend that the first program suggests is proved", async (it) => {
  const body = /the body +(.*)/.exec(await it.text())?.[1] ?? "";
  await it.write((await it.text()).replace("|Loans}).", `|Loans}) :- ${body}`));
  assert.match((await it.press("ControlOrMeta+Shift+Enter")).join(), /All 6 conditions hold\./);
});

pageTest("what a step changes is marked, after characters of any width", async (it) => {
  await it.write(`initial(s('é😀', 0)).
    invariant(small, s(Name, N)) :- Name = 'é😀', N #< 1.
    operation(up, s(Name, N), s(Name, M)) :- M #= N + 1.`);
  await it.click("Verify");
  assert.deepEqual(await it.log.locator("mark").allTextContents(), ["1"]);
});

pageTest("a theorem holds, fails or is undecided", async (it) => {
  await it.write(`:- set_prolog_flag(effort, 20000).
    theorem(grows, subset(A, C)) :- un(A, _, C).
    theorem(shrinks, subset(C, A)) :- un(A, _, C).
    theorem(cubes, X*X*X + Y*Y*Y #\\= Z*Z*Z) :- X #> 0, Y #> 0, Z #> 0.`);
  const entries = await it.click("Verify");
  assert.deepEqual((await grid(it, "Theorems")).slice(1), [
    ["grows", "✓ holds"],
    ["shrinks", "✗ fails"],
    ["cubes", "? undecided"],
  ]);
  assert.match(entries.join(), /Of 3 conditions, 1 holds, 1 fails, 1 is undecided\./);
  assert.match(entries.join(), /the theorem shrinks is false.*where.*undecided: the theorem cubes/);
});

pageTest("a counterexample that no run reaches says so", async (it) => {
  await it.write(
    "initial(0).\ninvariant(not_one, N) :- N #\\= 1.\noperation(up, N, M) :- M #= N + 2.",
  );
  assert.match((await it.click("Verify")).join(), /none of up to 6 steps: the invariants may be/);
});

pageTest("a program that is no specification gets no verdict", async (it) => {
  for (const text of ["p.", "theorem(t, true) :- write(a).", ":- halt.\ntheorem(t, true)."]) {
    await it.write(text);
    assert.match((await it.click("Verify")).join(), /Nothing was verified/);
  }
  assert.equal(await it.log.getByRole("table").count(), 0);
});

pageTest("a machine in the dialect of {log} is proved", async (it) => {
  await it.picker.selectOption("file_system.slog");
  assert.match((await it.click("Verify")).join(), /All \d+ conditions hold\./);
});
