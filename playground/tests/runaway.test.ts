// Whatever a program does, the page goes on working.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launch, pageTest, visit } from "./support/browser.ts";
import type { Playground } from "./support/playground.ts";

const PROGRAM = ":- dynamic seen/1.\nloop :- loop.";

async function assertRecovers(it: Playground): Promise<void> {
  assert.deepEqual(await it.ask("seen(X)"), ["false."]);
  assert.equal(await it.text(), PROGRAM);
}

pageTest("Stop ends a runaway query, and says what is lost", async (it) => {
  await it.write(PROGRAM);
  await it.start("assertz(seen(1)), write(a), write(b), loop");
  await it.log.getByText("ab", { exact: true }).waitFor();
  await it.start("true");
  await it.page.getByRole("status").getByText("Still running").waitFor();
  assert.match((await it.press("Escape")).join(), /^Stopped\. Anything asserted is gone/);
  await assertRecovers(it);
});

pageTest("a directive that never ends can be stopped", async (it) => {
  await it.write(":- write(loading), repeat, fail.");
  await it.start("true");
  await it.log.getByText("loading").waitFor();
  assert.match((await it.click("Stop")).join(), /^Stopped.*query was not run/);
});

pageTest("a check that never ends holds up neither the page nor later checks", async (it) => {
  await it.write("term_expansion(_, _) :- repeat, fail.\np.");
  await it.button("1 note").click();
  await it.page.getByText("The check did not finish: it took too long.").waitFor();
  await it.write("p(a b).");
  await it.button("1 error").waitFor();
});

pageTest("a flood of output is cut off", async (it) => {
  await it.write(PROGRAM);
  await it.start("repeat, writeln('😀 again'), fail");
  await it.log.getByText("The rest of the output would be too much to show.").waitFor();
  await it.click("Stop");
  assert.ok((await it.entries()).join().length < 51_000);
  await assertRecovers(it);
});

pageTest("a flood of diagnostics is cut off", async (it) => {
  await it.write("p(a b).\n".repeat(500));
  const entries = await it.ask("true");
  assert.equal(entries.filter((entry) => entry.startsWith("error")).length, 100);
  assert.ok(entries.includes("The rest of the diagnostics would be too much to show."));
});

pageTest("huge answers are cut short, and old ones make way", async (it) => {
  const [list = ""] = await it.ask("numlist(1, 1000000, L)");
  assert.match(list, /^L = \[1,2,3,.*\.\.\./);
  const bindings = Array.from({ length: 30 }, (_, index) => `X${index} = f(${index}, _L)`).join(
    ", ",
  );
  const [many = ""] = await it.ask(`repeat, format(atom(_L), '~*c', [5000, 0'a]), ${bindings}`);
  assert.ok(many.length < 21_000 && many.endsWith(" … (too long to show in full) ;"));
  for (let count = 0; count < 15; count++) await it.press(";");
  assert.ok((await it.entries()).join("").length <= 200_000);
});

pageTest("the memory limit is an ordinary error", async (it) => {
  await it.write("grow(L) :- grow([x|L]).");
  assert.match((await it.ask("grow([])")).join(), /^error: .*out of memory: the limit is 256M/);
  assert.deepEqual(await it.ask("X = 1"), ["X = 1."]);
});

test("a browser that has less memory than the limit gives a message", async (context) => {
  // 64 MiB
  const browser = await launch("--js-flags=--wasm-max-mem-pages=1024");
  context.after(() => browser.close());
  const body = async (it: Playground): Promise<void> => {
    await it.write(PROGRAM);
    const entries = await it.ask("assertz(seen(1)), length(_, 10000000)");
    assert.match(entries.join(), /^The engine failed, as it ran out of memory\. Anything asserted/);
    await assertRecovers(it);
  };
  await visit(body, {}, browser);
});

// No program is known to cause these, so the clock that `get_time/1` reads is made to.
for (const [fault, clock, reason] of [
  ["a stack overflow", "() => 1 + Date.now()", "it ran out of stack"],
  ["a trap", "() => { throw new WebAssembly.RuntimeError('null function') }", "null function"],
] as const) {
  pageTest(`${fault} in the worker gives a message`, async (it) => {
    await it.page.context().route("**/worker.js", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `Date.now = ${clock};${await response.text()}` });
    });
    await it.write(PROGRAM);
    const entries = await it.ask("assertz(seen(1)), get_time(_)");
    assert.match(entries.join(), new RegExp(`^The engine failed.*${reason}`));
    await it.page.context().unrouteAll();
    await assertRecovers(it);
  });
}

for (const file of ["engine.wasm", "worker.js"]) {
  pageTest(`if ${file} cannot be fetched, it is tried again`, async (it) => {
    await it.page.context().route(`**/${file}`, (route) => route.fulfill({ status: 404 }));
    await it.page.reload();
    assert.match((await it.ask("X = 1")).join(), /could not be fetched/);
    await it.page.context().unrouteAll();
    assert.deepEqual(await it.ask("X = 1"), ["X = 1."]);
  });
}
