"use strict";

const assert = require("node:assert/strict");
const { drive } = require("./browser.js");

const instructions = async (texts) =>
  (await texts("#machine .lines")).flatMap((code) => code.split("\n")).filter(Boolean);

async function getReg(page, texts) {
  const descriptors = async (kind) => {
    const [names, contents] = [await texts(`#${kind} tbody th`), await texts(`#${kind} td:nth-child(2)`)];
    return Object.fromEntries(names.map((name, i) => [name, contents[i]]));
  };
  await page.click("[data-tab=machine]");
  assert.deepEqual((await instructions(texts)).slice(0, 10), [
    "LD R1, a", "LD R2, b", "SUB R2, R1, R2", "LD R3, c", "SUB R1, R1, R3", "ADD R3, R2, R1",
    "LD R2, d", "ADD R1, R3, R1", "ST a, R2", "ST d, R1"]);
  assert.deepEqual(await texts("#addresses .added"), ["a, R1", "R2"]);
  assert.deepEqual(await descriptors("registers"), { R1: "a", R2: "t", R3: "" });
  assert.match((await texts("#choices li"))[0], /^a gets R1 by case 2: /);

  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await texts("#status"), ["u = a - c"]);
  assert.deepEqual(await descriptors("registers"), { R1: "u", R2: "t", R3: "c" });
  assert.deepEqual(await texts("#registers .added"), ["u", "c"]);
  assert.match((await texts("#choices li"))[0], /^a gets R1 by case 1: /);

  await page.click("#machine [data-step='3'] th");
  assert.deepEqual(await texts("#status"), ["a = d"]);
  const { a, d, u, v } = await descriptors("addresses");
  assert.deepEqual([a, d, u, v], ["R2", "d, R2", "R1", "R3"]);
}

async function ershov(page, texts) {
  await page.click("[data-tab=machine]");
  assert.ok((await instructions(texts)).includes("ST t3, R2"));
  await page.click("#machine tr:has-text('MUL')");
  assert.equal(await page.locator("figure .box").count(), 9);
  await page.selectOption("#strategy", "naive");
  assert.equal((await instructions(texts))[0], "LD R0, a");
}

async function refusal(page, texts) {
  await page.click("[data-tab=machine]");
  assert.match((await texts(".note"))[0], /cannot lower .*assembly.* 'halt'/);
  await page.selectOption("#function", "product");
  assert.ok((await instructions(texts)).some((line) => line.startsWith("MUL")));
  await page.selectOption("#program", "after the passes");
  assert.deepEqual(await texts("#status"), ["return 42"]);
}

drive(getReg, ershov, refusal);
