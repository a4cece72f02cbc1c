// All text of a trace is untrusted, so it only ever becomes text nodes.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

const maxLanes = 10; // with more goroutines, each step names its own

const goTokens = new RegExp([
  /(?<comment>\/\/.*)/,
  /(?<string>"(?:\\.|[^"\\])*"|`[^`]*`|'(?:\\.|[^'\\])+')/,
  /\b(?<keyword>break|case|chan|const|continue|default|defer|else|for|func|go|goto|if|import|interface|map|package|range|return|select|struct|switch|type|var)\b/,
].map((part) => part.source).join("|"), "g");

function highlight(code) {
  const parts = [];
  let end = 0;
  for (const match of code.matchAll(goTokens)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name]);
    parts.push(code.slice(end, match.index), element("span", kind, match[0]));
    end = match.index + match[0].length;
  }
  return [...parts, code.slice(end)];
}

// reveal scrolls a pane, and not the page, so that node is well within it.
function reveal(pane, node) {
  const margin = 3 * node.offsetHeight;
  const lowest = node.offsetTop + node.offsetHeight + margin - pane.clientHeight;
  pane.scrollTop = Math.min(Math.max(pane.scrollTop, lowest), node.offsetTop - margin);
}

// Player steps through one trace.
class Player {
  constructor(root, trace) {
    Object.assign(this, { root, trace, events: trace.events ?? [], files: trace.files ?? [] });
    this.loopStart = this.events.length - (trace.repeats ?? 0);
    root.replaceChildren(document.getElementById("player").content.cloneNode(true));
    root.tabIndex = 0;
    for (const button of root.querySelectorAll("button")) button.onclick = () => this.press(button.dataset.key);
    this.drawTimeline();
    this.show(0);
  }

  part(selector) { return this.root.querySelector(selector); }

  name(goroutine) { return this.trace.goroutines[goroutine].name; }

  names(goroutines) { return goroutines.map((g) => this.name(g)).join(", "); }

  // press acts on a key, and reports whether it knew it.
  press(key) {
    const last = this.events.length - 1;
    const next = this.current === last && this.trace.repeats ? this.loopStart : this.current + 1;
    const back = this.current - 1;
    const target = { ArrowRight: next, ArrowDown: next, ArrowLeft: back, ArrowUp: back, Home: 0, End: last }[key];
    if (target >= 0 && target <= last) this.show(target);
    return target !== undefined;
  }

  drawTimeline() {
    const active = new Set(this.events.filter((e) => e.kind !== "gap").map((e) => e.goroutine));
    const lanes = active.size <= maxLanes ? [...active].sort((a, b) => a - b) : null;
    const headings = lanes ? lanes.map((g) => this.name(g)) : ["goroutine", "step"];
    this.part("thead").append(element("tr", "", ...["", ...headings].map((text) => element("th", "", text))));
    const across = (className, text) => Object.assign(element("td", className, text), { colSpan: headings.length });

    const asleep = new Set();
    this.numbers = [];
    let number = 1;
    this.rows = this.events.map((event, i) => {
      const row = element("tr", i >= this.loopStart ? "repeats" : "", element("td", "", number));
      if (i === this.loopStart) {
        this.part("tbody").append(element("tr", "repeats label", element("td"), across("", "From here it repeats for ever")));
      }
      if (event.kind === "gap") {
        asleep.clear();
        row.append(across("gap", `${event.omitted} steps left out`));
      } else if (lanes) {
        row.append(...lanes.map((g) => (g === event.goroutine ? this.cell(event) : element("td", asleep.has(g) ? "asleep" : ""))));
      } else {
        row.append(element("td", "", this.name(event.goroutine)), this.cell(event));
      }
      for (const g of [event.goroutine, ...(event.woke ?? [])]) asleep.delete(g);
      if (event.kind === "sleeps") asleep.add(event.goroutine);
      row.onclick = () => this.show(i);
      this.part("tbody").append(row);
      this.numbers.push(number);
      number += event.omitted ?? 1;
      return row;
    });
  }

  cell(event) {
    const spell = (values = []) => values.filter((v) => !v.quiet).map((v) => `${v.name}=${v.text}`);
    const effects = spell(event.changes);
    if (!effects.length && event.saw) effects.push("sees", ...spell(event.saw));
    if (event.woke) effects.push("wakes " + this.names(event.woke));
    if (event.started) effects.push("starts " + this.names(event.started));
    if (event.kind === "sleeps") effects.push("blocked");
    if (event.races) effects.push("races");
    let text = event.text ?? "";
    if (event.kind === "prints") {
      text = `prints "${text}"`;
    } else if (event.kind === "wakes") {
      text = "wakes";
    } else if (event.at && event.kind !== "says") {
      if (text) effects.push(text);
      const source = this.files[event.at.file ?? 0].lines[event.at.line] ?? "";
      text = source.replace(/\s*\/\/[^"]*$/, "").replace(/^func\b.*? \{ (.*) \}$/, "$1").replace(/\s*\{$/, "").trim();
    }
    if (event.kind === "fails") text = "\u2717 " + text;
    return element("td", event.kind, text, element("span", "effects", effects.join(" ")));
  }

  // show moves to the moment just after an event.
  show(index) {
    this.rows[this.current]?.removeAttribute("aria-current");
    this.current = index;
    this.rows[index].setAttribute("aria-current", "step");
    reveal(this.part(".timeline"), this.rows[index]);
    this.part("output").value = `Step ${this.numbers[index]} of ${this.numbers.at(-1)}`;

    const values = new Map(), before = new Map(), places = new Map();
    let place = this.events.find((e) => e.at)?.at;
    this.events.slice(0, index + 1).forEach((event, i) => {
      for (const value of event.changes ?? []) {
        if (i === index && !value.quiet) before.set(value.name, values.get(value.name)?.text);
        values.set(value.name, value);
      }
      if (event.kind === "gap") places.clear();
      else if (event.at) places.set(event.goroutine, (place = event.at));
      else places.delete(event.goroutine);
    });
    if (place) this.showSource(place, places);
    this.showValues([...values.values()].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })), before);
  }

  // showSource shows the file of a place, and marks the line that each goroutine ran last.
  showSource(place, places) {
    const file = this.files[place.file ?? 0];
    const event = this.events[this.current];
    this.part(".source h3").textContent = file.name;
    let previous = 0, focus;
    const lines = Object.entries(file.lines).flatMap(([key, code]) => {
      const number = Number(key);
      const line = element("div", "", element("span", "line", key), ...highlight(code));
      const here = [...places].filter(([, p]) => p.file === place.file && p.line === number).map(([g]) => g);
      if (here.length) line.append(element("span", "who", "\u25C0 " + this.names(here.slice(0, maxLanes))));
      if (number === place.line) focus = line;
      if (number === event.at?.line) line.setAttribute("aria-current", "step");
      const skipped = number > previous + 1;
      previous = number;
      return skipped ? [element("div", "", element("span", "line", "\u22EE")), line] : [line];
    });
    const pane = this.part(".code");
    pane.replaceChildren(...lines);
    if (focus) reveal(pane, focus);
  }

  showValues(values, before) {
    const row = (value) => {
      const was = before.get(value.name);
      const cells = [value.name, was === undefined ? value.text : `${was} \u2192 ${value.text}`];
      if (value.sync) cells.push(value.queue ? "queue: " + this.names(value.queue) : "");
      return element("tr", before.has(value.name) ? "changed" : "", ...cells.map((text) => element("td", "", text)));
    };
    this.part(".variables").replaceChildren(...values.filter((v) => !v.sync).map(row));
    this.part(".queues").replaceChildren(...values.filter((v) => v.sync).map(row));
  }
}

// A failure is drawn when it is first opened, so that a page with thousands stays quick.
const players = new Map();

function open(failure) {
  const data = failure.querySelector("script");
  if (!failure.open || !data) return;
  const trace = JSON.parse(data.textContent);
  data.remove();
  const root = failure.querySelector(".player");
  if (trace.events?.length) players.set(root, new Player(root, trace));
  else root.remove();
  if (trace.graph) failure.querySelector(".ending").append(drawGraph(trace.graph));
}

for (const failure of document.querySelectorAll(".failure")) {
  failure.addEventListener("toggle", () => open(failure));
  open(failure);
}

function inView(node) {
  const box = node.getBoundingClientRect();
  return node.closest("details").open && box.bottom > 0 && box.top < innerHeight;
}

// Keys go to the player that has the focus. Left and right also work on the first one in view.
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  let root = event.target.closest(".player");
  if (!root && ["ArrowLeft", "ArrowRight"].includes(event.key)) root = [...document.querySelectorAll(".player")].find(inView);
  if (players.get(root)?.press(event.key)) event.preventDefault();
});
