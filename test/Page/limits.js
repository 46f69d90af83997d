"use strict";

const assert = require("node:assert/strict");
const { browseAll, drive } = require("./browser.js");

async function names(page, texts) {
  assert.deepEqual(await texts("#title"), ["<b>.ll"]);
  assert.deepEqual(await texts("#function option"), ['</script><img src=x>"|{\\\\xFF', "unnamed"]);
  assert.ok((await texts("#graph text")).some((text) => text.includes("= <!--<script> + __proto__")));
  await browseAll(page, async () =>
    assert.equal(await page.locator("img, i, #view script").count(), 0));
}

async function strings(page, texts) {
  await page.click("[data-tab=passes]");
  assert.match((await texts("#source td"))[0], /puts\("<\/script><i>\\xff"\)/);
  assert.match((await texts("#listing td"))[0], /puts\("<\/script><i>\\377"\)/);
}

async function large(page, texts) {
  assert.match((await texts("#graph .note"))[0], /too large to draw: it has 200 blocks/);
  await page.keyboard.press("End");
  assert.deepEqual(await texts("#values [data-block='200'] [data-column=in]"), ["{d199, d200}"]);
  const kill = "#values [data-block='1'] [data-column=kill]";
  await page.click(`${kill} .more`);
  assert.equal((await texts(`${kill} .fact`)).length, 199);
}

async function withoutGraphviz(page, texts) {
  assert.match((await texts("#graph .note"))[0], /needs Graphviz/);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await texts("#verdict"), ["OUT[B1] gained d1, d2, d3"]);
}

drive(names, strings, large, withoutGraphviz);
