// Building elements. Strings only ever become text nodes and attribute values,
// so nothing from the user's program can be taken for markup.
"use strict";

/** @typedef {Record<string, string | number | undefined>} Attributes */

/**
 * Replaces the children of an element.
 * @template {Element} T
 * @param {T} parent
 * @param {Content[]} content
 */
function fill(parent, ...content) {
  parent.replaceChildren();
  /** @param {Content} item */
  const add = (item) => {
    if (Array.isArray(item)) item.forEach(add);
    else if (item) parent.append(item);
  };
  add(content);
  return parent;
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 */
function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
function html(tag, attributes, ...content) {
  return fill(withAttributes(document.createElement(tag), attributes), content);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
function svg(tag, attributes, ...content) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return fill(withAttributes(element, attributes), content);
}

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no element "${id}"`);
  return element;
}

/**
 * @param {Attributes} attributes
 * @param {Content} content
 * @param {() => void} action
 */
function button(attributes, content, action) {
  const element = html("button", { type: "button", ...attributes }, content);
  element.addEventListener("click", action);
  return element;
}

/**
 * A labelled list to choose from.
 * @param {string} id
 * @param {string} label
 * @param {string[]} options
 * @param {number} chosen
 * @param {(index: number) => void} action
 */
function chooser(id, label, options, chosen, action) {
  const list = html("select", { id }, options.map((text) => html("option", {}, text)));
  list.selectedIndex = chosen;
  list.addEventListener("change", () => action(list.selectedIndex));
  return html("label", {}, label, " ", list);
}

/**
 * @param {Attributes} attributes
 * @param {Content[]} headings
 * @param {Content} rows
 */
function table(attributes, headings, rows) {
  const head = html("tr", {}, headings.map((text) => html("th", { scope: "col" }, text)));
  return html("table", attributes, html("thead", {}, head), html("tbody", {}, rows));
}

/** @param {Content[]} content */
function note(...content) {
  return html("p", { class: "note" }, content);
}

/**
 * @param {Content[]} items
 * @param {Content} separator
 * @returns {Content[]}
 */
function joined(items, separator) {
  return items.map((item, i) => [i > 0 && separator, item]);
}

/**
 * @param {number} count
 * @param {string} one
 */
function counted(count, one, many = `${one}s`) {
  return `${count} ${count === 1 ? one : many}`;
}

/**
 * The data-NAME attribute of the element that an event was aimed at, or of one
 * around it.
 * @param {Event} event
 * @param {string} name
 */
function dataAt(event, name) {
  const holder = event.target instanceof Element && event.target.closest(`[data-${name}]`);
  return holder ? (holder.getAttribute(`data-${name}`) ?? undefined) : undefined;
}

/**
 * Gives a class to the elements whose data-NAME is `value`, and to no others.
 * @param {Element} root
 * @param {string} name
 * @param {string | number | undefined} value
 * @param {string} mark
 */
function markAll(root, name, value, mark) {
  for (const element of root.querySelectorAll(`.${mark}`)) element.classList.remove(mark);
  if (value === undefined) return;
  for (const element of root.querySelectorAll(`[data-${name}="${CSS.escape(String(value))}"]`))
    element.classList.add(mark);
}

/**
 * Scrolls the pane around an element, and never the page, until it shows.
 * @param {Element | undefined} element
 */
function reveal(element) {
  const pane = element?.closest(".pane");
  if (!element || !pane) return;
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  const headings = 40;
  if (inner.top < outer.top + headings || inner.bottom > outer.bottom)
    pane.scrollTop += inner.top - outer.top - Math.max(headings, (outer.height - inner.height) / 2);
  if (inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right))
    pane.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
}
