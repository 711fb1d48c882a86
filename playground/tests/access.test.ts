// The page by keyboard, on a phone, and in the dark.

import assert from "node:assert/strict";
import { pageTest } from "./support/browser.ts";

pageTest("Tab goes through every control, and the editor is no trap", async (it) => {
  await it.button("No problems").waitFor();
  const text = await it.text();
  const names = [];
  for (let count = 0; count < 14; count++) {
    await it.page.keyboard.press("Tab");
    names.push(await it.page.locator(":focus").evaluate((at) => at.ariaLabel ?? at.id));
  }
  assert.deepEqual(names, [
    ...["verify", "share", "Open a program", "new", "delete", "Program text", "problems"],
    ...["dialect", "Results", "Query", "run", "next", "stop", "clear"],
  ]);
  assert.equal(await it.text(), text);
});

pageTest("a button keeps the focus when it is greyed out", async (it) => {
  await it.ask("X in {a,b}");
  await it.button("Next").focus();
  assert.deepEqual(await it.press("Enter"), ["X = b."]);
  assert.equal(await it.page.locator(":focus").textContent(), "Next");
});

for (const viewport of [
  { width: 320, height: 568 },
  { width: 390, height: 844 },
  { width: 844, height: 390 },
]) {
  pageTest(
    `on a phone of ${viewport.width} by ${viewport.height}, the controls are all in view`,
    async (it) => {
      await it.picker.selectOption("lending_library.clp");
      await it.after(() => it.button("Verify").tap());
      await it.log.getByRole("table").waitFor();
      const controls = it.page.locator("header button, main .bar :is(button, select), #query");
      for (const control of [it.log, it.page.locator("#editor"), ...(await controls.all())]) {
        const box = await control.boundingBox();
        assert.ok(box && box.x >= 0 && box.y >= 0 && box.height >= 39, JSON.stringify(box));
        assert.ok(box.x + box.width <= viewport.width && box.y + box.height <= viewport.height);
      }
      assert.ok(await it.log.evaluate((log) => log.scrollWidth <= log.clientWidth));
    },
    { viewport, isMobile: true, hasTouch: true },
  );
}

/** As WCAG defines it, of a colour such as `rgb(1, 2, 3)`. */
function luminance(colour: string): number {
  const [red = 0, green = 0, blue = 0] = (colour.match(/\d+/g) ?? [])
    .map((it) => Number(it) / 255)
    .map((it) => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

for (const colorScheme of ["light", "dark"] as const) {
  pageTest(
    `in the ${colorScheme}, text stands out from its background`,
    async (it) => {
      await it.click("Verify");
      const texts = it.page.locator("[class^=token], .cm-gutters, #transcript *, h1 span, label");
      const pairs = await texts.evaluateAll((all) =>
        all.map((text) => {
          let under = text;
          while (
            getComputedStyle(under).backgroundColor.startsWith("rgba") &&
            under.parentElement
          ) {
            under = under.parentElement;
          }
          return [getComputedStyle(text).color, getComputedStyle(under).backgroundColor] as const;
        }),
      );
      assert.ok(pairs.length > 50);
      for (const [ink, paper] of pairs) {
        const ratio = (luminance(paper) + 0.05) / (luminance(ink) + 0.05);
        assert.ok((colorScheme === "light" ? ratio : 1 / ratio) >= 4.5, `${ink} on ${paper}`);
      }
    },
    { colorScheme },
  );
}
