import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../scripts/paths.ts";
import { pageTest } from "./support/browser.ts";

pageTest("each kind of token has its colour", async (it) => {
  await it.write(`p(Été, 0'%, 'a % b') :- /* one\ntwo */ 1.5e3 in bag{"s"}. % end\nq.`);
  const expected = {
    head: ["p", "q"],
    variable: ["Été"],
    number: ["0'%", "1.5e3"],
    string: ["'a % b'", '"s"'],
    keyword: ["in", "bag"],
    comment: ["/* one", "two */", "% end"],
  };
  for (const [kind, tokens] of Object.entries(expected)) {
    assert.deepEqual(await it.editor.locator(`.token-${kind}`).allTextContents(), tokens);
  }
});

pageTest("a diagnostic marks its place, after characters of any width", async (it) => {
  await it.write("% 😀\np('😀😀é', a '😀b').");
  await it.button("1 error").click();
  assert.equal(
    (await it.editor.locator(".cm-lintRange-error").allTextContents()).join(""),
    "'😀b'",
  );
  await it.page.getByRole("option", { name: /syntax error/ }).waitFor();
  await it.write("p(X).");
  await it.button("1 warning").waitFor();
  await it.write("p(_).");
  await it.button("No problems").waitFor();
  assert.equal(await it.editor.locator(".cm-lintRange").count(), 0);
});

pageTest("a change of dialect checks the text again", async (it) => {
  await it.write("p :- true & true.");
  await it.button("1 error").waitFor();
  await it.dialect.selectOption("{log}");
  await it.button("1 error").waitFor({ state: "detached" });
});

pageTest("every program of programs/ is an example", async (it) => {
  const titles = await it.picker.locator("optgroup[label=Examples] option").allTextContents();
  assert.deepEqual(titles, ["welcome.clp", ...readdirSync(join(REPOSITORY, "programs")).sort()]);
  await it.picker.selectOption("petri_net.clp");
  assert.match((await it.click("Run")).join(), /markings are reachable/);
});

pageTest("the text, the dialect and the query survive a reload", async (it) => {
  await it.write("mine(1).");
  await it.dialect.selectOption("SWI-Prolog");
  await it.line.fill("mine(X)");
  await it.page.reload();
  const found = [await it.text(), await it.dialect.inputValue(), await it.line.inputValue()];
  assert.deepEqual(found, ["mine(1).", "swi", "mine(X)"]);
});

pageTest("picking an example keeps the user's text, and editing keeps the example", async (it) => {
  await it.write("mine(1).");
  await it.picker.selectOption("welcome.clp");
  assert.match(await it.text(), /^% Sets and bags/);
  await it.write("mine(2).");
  assert.equal(await it.title(), "welcome.clp (edited) 2");
  await it.picker.selectOption("welcome.clp (edited)");
  await it.editor.press("ControlOrMeta+z");
  assert.equal(await it.text(), "mine(1).");
});

pageTest("deleting asks first", async (it) => {
  assert.ok(await it.button("Delete").isDisabled());
  await it.button("New").click();
  await it.page.keyboard.type("mine.");
  it.page.once("dialog", (dialog) => void dialog.dismiss());
  await it.button("Delete").click();
  assert.deepEqual([await it.title(), await it.text()], ["Untitled", "mine."]);
  it.page.once("dialog", (dialog) => void dialog.accept());
  await it.button("Delete").click();
  assert.equal(await it.title(), "welcome.clp");
  assert.equal(await it.picker.getByText("Untitled").count(), 0);
});

pageTest("two tabs do not overwrite each other's work", async (first) => {
  await first.write("common.");
  const second = await first.openTab();
  await second.write("second.");
  await second.button("New").click();
  // The storage has then brought the first tab up to date.
  await first.picker.getByText("Untitled").waitFor({ state: "attached" });
  await first.write("first.");
  assert.equal(await first.title(), "welcome.clp (edited) (copy)");
  await first.picker.selectOption("welcome.clp (edited)");
  assert.equal(await first.text(), "second.");
});

pageTest("if the storage is forbidden, the page says so and still keeps the text", async (it) => {
  await it.page.addInitScript(
    "Object.defineProperty(window, 'localStorage', { get() { throw new Error('no') } })",
  );
  await it.page.reload();
  await it.write("mine(1).");
  await it.alerted("will not store your text");
  await it.picker.selectOption("sudoku.clp");
  await it.picker.selectOption("welcome.clp (edited)");
  assert.deepEqual(await it.ask("mine(X)"), ["X = 1."]);
});
