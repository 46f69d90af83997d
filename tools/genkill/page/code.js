// Lines of code, in which a click on a name marks it everywhere.
"use strict";

const KEYWORDS = new Set(("if ifFalse else goto call return print param switch default phi live " +
  "for while do break continue case int long short char float double unsigned void static const " +
  "struct sizeof").split(" "));

/** A comment, a string, a number, or (in the group) a name. */
const TOKEN = /\/\/.*|"(?:\\.|[^"\\])*"|\d[\w.]*|([\p{L}_$][\p{L}\d_$]*(?:\.\d+)?)/gu;

/**
 * @param {string} text
 * @returns {Content}
 */
function codeText(text) {
  /** @type {Content[]} */
  const parts = [];
  let done = 0;
  for (const { 0: token, 1: name, index } of text.matchAll(TOKEN)) {
    if (!name) continue;
    parts.push(text.slice(done, index), KEYWORDS.has(name)
      ? html("span", { class: "keyword" }, name) : html("span", { "data-name": name }, name));
    done = index + token.length;
  }
  return [parts, text.slice(done)];
}

/**
 * Prose in which `backquotes` enclose code.
 * @param {string} text
 */
function proseText(text) {
  return text.split("`").map((part, i) => i % 2 ? html("code", {}, codeText(part)) : part);
}

/**
 * @param {FunctionData} data
 * @returns {Content}
 */
function sourceTable({ source, pool }) {
  if (!source) return note("There is no source text for this function.");
  return table({ id: "source", class: "code" }, ["", source.file], source.lines.map((text, i) =>
    html("tr", { "data-line": source.first + i }, html("th", {}, String(source.first + i)),
      html("td", {}, codeText(pool[text])))));
}

/**
 * Makes names clickable under `root`, and lets pointing at a statement mark the
 * others from its source line.
 * @param {Page} page
 * @param {HTMLElement} root
 */
function linkCode(page, root) {
  root.addEventListener("click", (event) => {
    const name = dataAt(event, "name");
    if (name === undefined) return;
    page.marked = page.marked === name ? undefined : name;
    markAll(root, "name", page.marked, "marked");
  });
  root.addEventListener("pointerover", (event) => {
    markAll(root, "line", dataAt(event, "line"), "linked");
    for (const pane of root.querySelectorAll(".pane:not(:hover)"))
      reveal(pane.querySelector(".linked") ?? undefined);
  });
}
