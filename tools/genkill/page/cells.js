// The entries of an analysis's tables: sets of facts, maps from facts to
// lattice values, and plain text.
"use strict";

/**
 * @typedef {{kind: "set", members: Set<number>}
 *   | {kind: "map", values: string[]}
 *   | {kind: "text", text: string}} Cell
 */

/** @type {Cell} */
const BLANK = { kind: "text", text: "" };
/** A longer set is cut short until it is clicked. */
const MOST_MEMBERS_SHOWN = 24;
/** Bit strings are offered up to this length. */
const MOST_BITS = 64;

/**
 * Reads what AnalysisWriter::cell wrote.
 * @param {string} code
 * @param {string[]} values
 * @returns {Cell}
 */
function decodeCell(code, values) {
  const rest = code.slice(1);
  if (code[0] === "t") return { kind: "text", text: rest };
  if (code[0] === "m")
    return { kind: "map", values: rest ? rest.split(",").map((i) => values[Number(i)]) : [] };
  const members = new Set();
  [...rest].forEach((digit, place) => {
    for (let bit = 0; bit < 4; ++bit)
      if ((parseInt(digit, 16) >> bit) & 1) members.add(4 * place + bit);
  });
  return { kind: "set", members };
}

/**
 * Whether a fact is in a set, or what a map says of it.
 * @param {Cell} cell
 * @param {number} fact
 */
function factIn(cell, fact) {
  if (cell.kind === "text") return undefined;
  return cell.kind === "set" ? cell.members.has(fact) : cell.values[fact];
}

/** @param {Cell} cell */
function isBottom(cell) {
  return cell.kind === "map" && cell.values.length > 0 && cell.values.every((v) => v === "⊥");
}

class CellWriter {
  /**
   * @param {string[]} names Of the facts.
   * @param {boolean} asBits
   */
  constructor(names, asBits) {
    this.names = names;
    this.facts = [...names.keys()];
    this.asBits = asBits && names.length > 0 && names.length <= MOST_BITS;
  }

  /**
   * The facts on which two cells differ.
   * @param {Cell} cell
   * @param {Cell} before
   */
  changes(cell, before) {
    if (before.kind === "text") return [];
    return this.facts.filter((fact) => factIn(cell, fact) !== factIn(before, fact));
  }

  /**
   * @param {number} fact
   * @param {Content} text
   */
  fact(fact, text = this.names[fact], mark = "") {
    return html("span", { class: `fact ${mark}`, "data-fact": fact }, text);
  }

  /**
   * @param {Cell} cell
   * @param {Cell} before What differs from this is marked.
   * @returns {Content}
   */
  write(cell, before = BLANK, whole = false) {
    if (cell.kind === "text") return cell.text;
    const changed = new Set(this.changes(cell, before));
    /** @param {number} fact */
    const mark = (fact) => {
      if (!changed.has(fact)) return "";
      if (cell.kind === "map") return "altered";
      return cell.members.has(fact) ? "added" : "cleared";
    };
    if (cell.kind === "set" && this.asBits)
      return html("span", { class: "bits" }, this.facts.map((fact) =>
        this.fact(fact, cell.members.has(fact) ? "1" : "0", mark(fact))));
    if (isBottom(cell)) return "⊥";

    // Among many variables, those of which nothing is known are left out.
    const terse = cell.kind === "map" && cell.values.filter((v) => v === "⊤").length > 3;
    const members = cell.kind === "set" ? [...cell.members]
      : this.facts.filter((fact) => !terse || cell.values[fact] !== "⊤");
    const room = whole ? Infinity : MOST_MEMBERS_SHOWN;
    const shown = members.slice(0, room);
    /** @type {Content[]} */
    const items = shown.map((fact) => this.fact(fact,
      this.names[fact] + (cell.kind === "map" ? `: ${cell.values[fact]}` : ""), mark(fact)));
    const element = html("span", { class: "set" });
    if (members.length > shown.length)
      items.push(button({ class: "more" }, `${members.length - shown.length} more`, () =>
        fill(element, this.write(cell, before, true))));
    if (terse) items.push(items.length > 0 ? "the rest ⊤" : "all ⊤");
    return fill(element, "{", joined(items, ", "), "}");
  }
}
