"use strict";

const assert = require("node:assert/strict");
const { browseAll, drive } = require("./browser.js");

/** Fig. 9.15: IN and OUT of B1 to B4 after each pass. */
const FIGURE = [
  [["0000000", "1110000"], ["1110000", "0011100"], ["0011100", "0001110"], ["0011110", "0010111"]],
  [["0000000", "1110000"], ["1110111", "0011110"], ["0011110", "0001110"], ["0011110", "0010111"]],
];

async function reachingDefinitions(page, texts) {
  const row = (block) => texts(`#values [data-block="${block}"] :is([data-column=in], [data-column=out])`);
  await page.selectOption("#sets", "bits");
  assert.deepEqual(await row(2), ["", "0000000"]);
  for (const [pass, blocks] of FIGURE.entries()) {
    for (const [i, values] of blocks.entries()) {
      await page.keyboard.press("ArrowRight");
      assert.match((await texts("#status"))[0], new RegExp(`^Pass ${pass + 1}, block B${i + 1} `));
      assert.deepEqual(await row(i + 1), values);
      assert.deepEqual(await texts("#visit [data-result]"), values);
      assert.deepEqual(await texts("#graph .visited .name"), [`B${i + 1}`]);
    }
    await page.click("#next"); // EXIT
  }
  assert.deepEqual((await texts("#history tbody tr:nth-child(3) td")).slice(0, 5),
    ["0000000", ...FIGURE[0][1], ...FIGURE[1][1]]);

  // Back to B2 in pass 2, where the back edge brings d6.
  await page.click("#back");
  await page.click("#back");
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await texts("#visit td:last-child"), [
    "OUT[B1] ∪ OUT[B4]", "1110000 ∪ 0010111", "1110111",
    "gen[B2] ∪ (IN[B2] − kill[B2])", "0001100 ∪ (1110111 − 1100001)", "0011110"]);
  assert.deepEqual(await texts("#verdict"), ["OUT[B2] gained d6"]);
  await page.selectOption("#sets", "names");
  assert.deepEqual(await texts("#values [data-column=out] .added"), ["d6"]);

  await page.keyboard.press("End");
  assert.deepEqual(await texts("#status"), ["Result, after 3 passes and 15 visits"]);
  await page.hover(".legend [data-fact='3']");
  assert.deepEqual(await texts("#fact-summary"), ["d4: i = i + 1 — Generated in B2. Killed in B1, B4. " +
    "Holds on entry to B3, B4. Holds on exit from B2, B3."]);
  assert.deepEqual(await texts("#graph .statement.gen .tag"), ["d4"]);
  assert.deepEqual(await texts("#graph .statement.kill .tag"), ["d1", "d7"]);

  // The worklist needs fewer visits for the same result.
  await page.selectOption("#solver", "worklist, reverse postorder");
  await page.click("#last");
  assert.match((await texts("#status"))[0], /after 2 passes and [6-9] visits/);

  // A backward problem starts from OUT.
  await page.selectOption("#analysis", "Live variables");
  await page.keyboard.press("ArrowRight");
  assert.deepEqual((await texts("#visit th")).filter(Boolean), ["OUT[B4]", "IN[B4]"]);
}

async function constants(page, texts) {
  await page.selectOption("#analysis", "Constants");
  await page.keyboard.press("End");
  assert.deepEqual(await texts("#values [data-block='5'] [data-column=in]"), ["{a: 4, the rest ⊤}"]);

  // The address brings the same view back.
  await page.reload();
  assert.equal(await page.inputValue("#analysis"), "Constants");
  await browseAll(page);

  await page.click("[data-tab=passes]");
  assert.equal((await texts("#source td")).at(-1), "done: return s");
}

drive(reachingDefinitions, constants);
