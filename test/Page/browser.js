"use strict";

const assert = require("node:assert/strict");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

/**
 * Runs each scenario on its own page, the files being the command's arguments.
 * Any message on the console, and any request beyond the page itself, fails it.
 */
async function drive(...scenarios) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  try {
    for (const [i, scenario] of scenarios.entries()) {
      const url = pathToFileURL(process.argv[2 + i]).href;
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
      page.setDefaultTimeout(120_000);
      const faults = [];
      page.on("console", (message) => faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on("request", (request) => request.url() === url || faults.push(request.url()));
      await page.goto(url);
      await scenario(page, (selector) => page.locator(selector).allTextContents());
      assert.deepEqual(faults, []);
    }
  } finally {
    await browser.close();
  }
}

/** Opens every analysis and tab of the function on show, and steps a little. */
async function browseAll(page, check = async () => {}) {
  const wander = async () => {
    for (const key of ["ArrowRight", "End", "ArrowLeft"]) await page.keyboard.press(key);
    await check();
  };
  await page.click("[data-tab=analyses]");
  const count = await page.locator("#analysis option").count();
  assert.ok(count >= 13);
  for (let index = 0; index < count; ++index) {
    await page.selectOption("#analysis", { index });
    await wander();
  }
  for (const tab of await page.locator("[data-tab]").all()) {
    await tab.click();
    await wander();
  }
}

module.exports = { browseAll, drive };
