// What is being looked at. The address keeps it, so that a view can be linked to.
"use strict";

/** @typedef {{controls: Content, body: Content, stepper?: Stepper}} Tab */

/** @type {{key: string, title: string, build: (page: Page) => Tab}[]} */
const TABS = [
  { key: "analyses", title: "Analyses", build: analysesTab },
  { key: "passes", title: "Passes", build: passesTab },
  { key: "machine", title: "Machine code", build: machineTab },
];

/** @param {string | number} name */
function readData(name) {
  return JSON.parse(byId(`data-${name}`).textContent ?? "");
}

class Page {
  constructor() {
    /** @type {Index} */
    this.index = readData("index");
    const address = new URLSearchParams(location.hash.slice(1));
    this.function = Math.max(0, this.index.functions.indexOf(address.get("function") ?? ""));
    /** @type {FunctionData} */
    this.data = readData(this.function);
    this.tab = address.get("tab") ?? "analyses";
    this.analysis = address.get("analysis") ?? "reaching-defs";
    this.run = 0;
    this.optimised = false;
    this.strategy = "";
    this.asBits = address.has("bits");
    /** The name that was clicked. @type {string | undefined} */
    this.marked = undefined;
    /** @type {Stepper | undefined} */
    this.stepper = undefined;
  }

  start() {
    document.title = `${this.index.title} · GenKill`;
    fill(byId("title"), this.index.title);
    fill(byId("functions"), chooser("function", "Function", this.index.functions, this.function, (i) =>
      this.change({ function: i, data: readData(i), marked: undefined })));
    fill(byId("tabs"), TABS.map(({ key, title }) =>
      button({ role: "tab", "data-tab": key }, title, () => this.change({ tab: key }))));
    byId("theme").addEventListener("click", () => {
      const { style } = document.documentElement;
      const dark = style.colorScheme ? style.colorScheme === "dark"
        : matchMedia("(prefers-color-scheme: dark)").matches;
      style.colorScheme = dark ? "light" : "dark";
    });
    document.addEventListener("keydown", (event) => this.stepper?.press(event));
    this.change({});
  }

  /** @param {number | undefined} id */
  drawing(id) {
    return id === undefined ? undefined : this.index.drawings?.[id];
  }

  /**
   * @param {Partial<Page>} choices
   * @param {number} position For the new view's stepper.
   */
  change(choices, position = 0) {
    Object.assign(this, choices);
    const tab = TABS.find(({ key }) => key === this.tab) ?? TABS[0];
    for (const each of byId("tabs").children)
      each.setAttribute("aria-selected", String(each.getAttribute("data-tab") === tab.key));

    const focused = document.activeElement?.id;
    const { controls, body, stepper } = tab.build(this);
    this.stepper = stepper;
    fill(byId("view"),
      html("div", { class: "controls" }, controls),
      stepper !== undefined && stepper.last > 0 && stepper.element, body);
    stepper?.go(position);
    if (focused) document.getElementById(focused)?.focus();

    const address = new URLSearchParams({
      function: this.index.functions[this.function], tab: tab.key, analysis: this.analysis,
    });
    history.replaceState(null, "", `#${address}${this.asBits ? "&bits" : ""}`);
  }
}

new Page().start();
