import assert from "node:assert/strict";
import { pageTest } from "./support/browser.ts";

pageTest("answers come one at a time, by key or by button", async (it) => {
  assert.deepEqual(await it.ask("X in {a,b,c,d}"), ["X = a ;"]);
  assert.deepEqual(await it.press(";"), ["X = b ;"]);
  assert.deepEqual(await it.press("Enter"), ["X = c ;"]);
  assert.deepEqual(await it.click("Next"), ["X = d."]);
  assert.ok(await it.button("Next").isDisabled());
  assert.deepEqual(await it.ask("a in {}"), ["false."]);
  assert.deepEqual(await it.ask("( true ; fail )"), ["true ;"]);
  assert.deepEqual(await it.press(";"), ["No more answers."]);
});

pageTest("the first visit has a query that is ready to run", async (it) => {
  assert.deepEqual(await it.click("Run"), [
    "?- team(Team, Lead), bob nin Team.",
    "Team = {ann,cy}, Lead = ann ;",
  ]);
});

pageTest("an undecided answer is neither true nor false", async (it) => {
  await it.write("hard :- X*X*X + Y*Y*Y #= Z*Z*Z, X #> 0, Y #> 0.");
  await it.ask("set_prolog_flag(effort, 1000)");
  for (const query of ["hard", "X*X*X + Y*Y*Y #= Z*Z*Z, X #> 0, Y #> 0"]) {
    const [answer = "", remark = ""] = await it.ask(query);
    assert.match(answer, /^undecided/);
    assert.doesNotMatch(answer, /true|false/);
    assert.match(remark, /may or may not be an answer/);
  }
});

pageTest("output, warnings and errors come in their order", async (it) => {
  await it.write("p :- write('é😀'), nl, q.\nq :- atom_length(_, _).");
  const [output, error = ""] = await it.ask("p");
  assert.equal(output, "é😀\n");
  assert.match(error, /^error: in atom_length\/2/);
  assert.match((await it.ask("X =")).join(), /^error: syntax error/);
  assert.deepEqual(await it.ask("halt(3)"), ["The program halted with status 3."]);
  assert.match((await it.ask("open(notes, read, _)")).join(), /no permission/);
  assert.deepEqual(await it.ask("get_time(_T), _T > 1.7e9, sleep(0.01)"), ["true."]);
});

pageTest("a program with an error answers nothing", async (it) => {
  await it.write("p(1).\np(2 3).");
  const entries = await it.ask("p(2)");
  assert.match(entries[0] ?? "", /^error: syntax error.* line 2$/);
  assert.deepEqual(entries.slice(1), ["The program did not load, so the query was not run."]);
  await it.button("line 2").click();
  assert.equal(await it.page.evaluate(() => getSelection()?.toString()), "3");
});

pageTest("what is asserted lasts until the program changes", async (it) => {
  await it.write(":- dynamic seen/1.");
  await it.ask("assertz(seen(1))");
  assert.deepEqual(await it.ask("seen(X)"), ["X = 1."]);
  await it.write(":- dynamic seen/1.\nother.");
  assert.deepEqual(await it.ask("seen(X)"), [
    "The program has changed, and is loaded afresh.",
    "false.",
  ]);
});

pageTest("stopping between answers runs the cleanup, and keeps what is asserted", async (it) => {
  await it.ask("assertz(kept), call_cleanup(member(X, [1,2]), write(tidy))");
  assert.deepEqual(await it.press("Escape"), ["tidy", "Further answers were not looked for."]);
  assert.deepEqual(await it.ask("kept"), ["true."]);
});

pageTest("the arrows go through the history, and back to the unsent line", async (it) => {
  await it.ask("X = 1");
  await it.ask("X = 2");
  await it.line.fill("unsent");
  const seen = [];
  for (const key of ["Up", "Up", "Up", "Down", "Down"]) {
    await it.line.press(`Arrow${key}`);
    seen.push(await it.line.inputValue());
  }
  assert.deepEqual(seen, ["X = 2", "X = 1", "X = 1", "X = 2", "unsent"]);
  await it.log.getByText("?- X = 1").click();
  assert.equal(await it.line.inputValue(), "X = 1");
});

pageTest("the latest query runs again from the editor", async (it) => {
  await it.write("p(1).");
  await it.ask("p(X)");
  await it.write("p(2).");
  assert.equal((await it.press("ControlOrMeta+Enter")).at(-1), "X = 2.");
  assert.equal(await it.text(), "p(2).");
});

pageTest("each dialect reads its own way", async (it) => {
  await it.write("half(X) :- X is 6 / 2.");
  assert.equal((await it.ask("half(X)")).at(-1), "X = 3.0.");
  await it.dialect.selectOption("SWI-Prolog");
  assert.equal((await it.ask("half(X)")).at(-1), "X = 3.");
  await it.picker.selectOption("file_system.slog");
  assert.equal(await it.dialect.inputValue(), "setlog");
  assert.match((await it.click("Run")).join(), /denied/);
  assert.deepEqual(await it.ask("inv({[a,1]},S)"), ["S = {[1,a]}."]);
});
