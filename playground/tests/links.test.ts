import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import { ADDRESS, pageTest } from "./support/browser.ts";

function linkTo(content: unknown): string {
  return `${ADDRESS}#program=${deflateSync(JSON.stringify(content)).toString("base64url")}`;
}

function linkToText(text: string, query = "true"): string {
  return linkTo({ text, dialect: "tetralog", query });
}

pageTest("a link carries the program, the dialect and the query", async (it) => {
  await it.write("p('é😀', X) :- X is 6 / 2.");
  await it.dialect.selectOption("SWI-Prolog");
  await it.line.fill("p(A, B)");
  const link = await it.link();
  await it.picker.selectOption("sudoku.clp");
  const other = await it.openTab(link);
  await other.alerted("came from a link");
  assert.equal(await other.text(), "p('é😀', X) :- X is 6 / 2.");
  assert.deepEqual(await other.click("Run"), ["?- p(A, B)", "A = 'é😀', B = 3."]);
});

pageTest(
  "Copy puts the link on the clipboard",
  async (it) => {
    const link = await it.link();
    await it.button("Share").click();
    await it.button("Copy").click();
    await it.page.getByText("Copied.").waitFor();
    assert.equal(await it.page.evaluate(() => navigator.clipboard.readText()), link);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("a link runs nothing until asked, even after an edit and a reload", async (it) => {
  // With no request to a worker, nothing can have run.
  await it.page.addInitScript(`{
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.request.source?.text.includes("expanded")) sessionStorage.setItem("ran", "yes");
      post.call(this, message);
    };
  }`);
  const ran = (): Promise<string | null> => it.page.evaluate(() => sessionStorage.getItem("ran"));
  await it.page.reload();
  const text = ":- write(directive).\nterm_expansion(p, _) :- throw(expanded).\np.";
  await it.page.goto(linkTo({ text, dialect: "tetralog", query: "true", trusted: true }));
  await it.button("Not checked").waitFor();
  await it.page.reload();
  await it.button("Not checked").waitFor();
  await it.editor.press("Space");
  await it.page.waitForURL(ADDRESS);
  await it.page.reload();
  await it.button("Not checked").waitFor();
  await it.alerted("came from a link");
  assert.deepEqual([await ran(), await it.entries()], [null, []]);

  await it.button("Check it").click();
  await it.button("1 error").waitFor();
  assert.deepEqual([await ran(), await it.entries()], ["yes", []]);
  assert.equal((await it.click("Run"))[1], "directive");
});

pageTest("opening a link keeps the user's text, and an edit outlasts the link", async (it) => {
  await it.write("mine.");
  await it.page.goto(linkToText("theirs."));
  await it.alerted("came from a link");
  await it.write("theirs, edited.");
  await it.page.waitForURL(ADDRESS);
  await it.page.reload();
  assert.equal(await it.text(), "theirs, edited.");
  await it.picker.selectOption("welcome.clp (edited)");
  assert.equal(await it.text(), "mine.");
});

pageTest("a damaged or oversized link gives a message, and changes nothing", async (it) => {
  await it.write("mine.");
  const sound = linkToText("p(1).\np(2).\np(3).");
  for (const [words, link] of [
    ["damaged", sound.slice(0, -3)],
    ["damaged", sound.slice(0, -20) + (sound.at(-20) === "A" ? "B" : "A") + sound.slice(-19)],
    ["damaged", `${ADDRESS}#program=%%%`],
    ["damaged", `${ADDRESS}#program=`],
    ["damaged", linkTo(null)],
    ["damaged", linkTo({ text: 1, dialect: "tetralog", query: "" })],
    ["damaged", linkTo({ text: "", dialect: "constructor", query: "" })],
    ["too large", linkToText(randomBytes(100_000).toString("hex"))],
    // A short link that unpacks to 60 MB.
    ["too large", linkToText("a".repeat(60_000_000))],
  ] as const) {
    const other = await it.openTab(link);
    await other.alerted(words);
    assert.equal(await other.text(), "mine.");
    await other.page.close();
  }
});

pageTest("no link is made that could not be opened", async (it) => {
  await it.write(`% ${randomBytes(100_000).toString("hex")}`);
  await it.button("Share").click();
  await it.alerted("too large for a link");
});

pageTest("markup in a program, a query, an answer or a verdict stays text", async (it) => {
  const markup = "<img src=x onerror=alert(1)>";
  const text = `theorem('${markup}', X neq '${markup}') :- X in {'${markup}'}.`;
  await it.page.goto(linkToText(text, `write('${markup}'), X = '${markup}'`));
  await it.alerted("came from a link");
  const entries = [
    ...(await it.click("Run")),
    ...(await it.ask(`throw('${markup}')`)),
    ...(await it.click("Verify")).slice(1),
  ];
  assert.deepEqual(
    entries.map((entry) => entry.includes(markup)),
    [true, true, true, true, true],
  );
  await it.write(`p :- '${markup}'.`);
  await it.button("1 warning").click();
  await it.page.getByRole("option", { name: markup }).waitFor();
  assert.equal(await it.page.locator("[onerror]").count(), 0);
});
