"use strict";

const assert = require("node:assert/strict");
const { drive } = require("./browser.js");

drive(async (page, texts) => {
  await page.click("[data-tab=passes]");
  assert.match((await texts(".card"))[0], /No pass changed this function/);

  await page.selectOption("#function", "common");
  assert.deepEqual((await texts("#steps button")).map((text) => text.split(" ")[0]),
    ["Source", "gk-cse", "gk-copyprop", "gk-dce", "Result"]);
  assert.deepEqual(await texts("#source tbody th"), ["3", "4", "5", "6", "7", "8"]);
  await page.hover("#source [data-line='4']");
  assert.deepEqual(await texts("#listing .linked"), ["t1 = a - b", "unused = t1 * c"]);

  await page.click("#listing [data-name=y] >> nth=0");
  assert.deepEqual(await texts(".marked"), ["y", "y", "y", "y"]);

  await page.click("#next");
  assert.deepEqual(await texts(".removed"), ["y = a * b"]);
  assert.deepEqual(await texts(".inserted"), ["y = x"]);
  assert.match((await texts("#remarks li"))[0], /^y = a \* b: .+ \(line 6\)$/);
  assert.deepEqual(await texts(".inserted .marked"), ["y"]);

  // The temporaries that are merely renumbered are not marked.
  await page.click("#steps [data-step='3']");
  assert.deepEqual(await texts(".removed"), ["t1 = a - b", "unused = t1 * c", "y = x"]);
  assert.deepEqual(await texts(".inserted"), []);

  await page.keyboard.press("End");
  assert.deepEqual(await texts(".inserted"), ["t2 = x - c"]);
});
