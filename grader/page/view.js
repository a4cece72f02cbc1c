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

// withCode sets what a sentence quotes between backticks as code.
function withCode(sentence) {
  return sentence.split(/`([^`]*)`/).map((part, i) => (i % 2 ? element("code", "", part) : part));
}

// reveal scrolls a pane, and not the page, so that node is well within it.
function reveal(pane, node) {
  const margin = 3 * node.offsetHeight;
  const lowest = node.offsetTop + node.offsetHeight + margin - pane.clientHeight;
  pane.scrollTop = Math.min(Math.max(pane.scrollTop, lowest), node.offsetTop - margin);
}

// TraceView draws the parts of a trace: its timeline, its source and its values.
class TraceView {
  constructor(root) { this.root = root; }

  load(trace) {
    Object.assign(this, { trace, events: trace.events ?? [], files: trace.files ?? [] });
    this.loopStart = this.events.length - (trace.repeats ?? 0);
  }

  part(selector) { return this.root.querySelector(selector); }

  name(goroutine) { return this.trace.goroutines[goroutine].name; }

  // names lists goroutines, and counts the unlisted ones that the trace has left out of a long list.
  names(goroutines, unlisted = 0) {
    return goroutines.map((g) => this.name(g)).join(", ") + (unlisted ? ` and ${unlisted} more` : "");
  }

  // drawTimeline draws a row for each event, with a lane (a column) for each goroutine if they are few.
  drawTimeline() {
    const active = new Set(this.events.filter((e) => e.kind !== "gap").map((e) => e.goroutine));
    const lanes = active.size <= maxLanes ? [...active].sort((a, b) => a - b) : null;
    const headings = lanes ? lanes.map((g) => this.name(g)) : ["goroutine", "step"];
    this.part("tbody").replaceChildren();
    this.part("thead").replaceChildren(element("tr", "", ...["", ...headings].map((text) => element("th", "", text))));
    const across = (className, text) => Object.assign(element("td", className, text), { colSpan: headings.length });

    const asleep = new Set();
    this.numbers = [];
    let number = 1;
    this.rows = this.events.map((event, i) => {
      const row = element("tr", i >= this.loopStart ? "repeats" : "", element("td", "", number));
      if (i === this.loopStart) {
        this.part("tbody").append(element("tr", "repeats label", element("td"), across("", this.trace.out_of_steps ? "And so it goes on" : "From here it repeats for ever")));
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
    // Only a long list is cut short, so the unlisted goroutines belong to the longer of the two.
    const { woke = [], started = [], unlisted = 0 } = event;
    const [moreWoken, moreStarted] = started.length > woke.length ? [0, unlisted] : [unlisted, 0];
    if (woke.length) effects.push("wakes " + this.names(woke, moreWoken));
    if (started.length) effects.push("starts " + this.names(started, moreStarted));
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
      if (event.caller) effects.unshift(`(from line ${event.caller.line})`);
      text = source.replace(/\s*\/\/[^"]*$/, "").replace(/^func\b.*? \{ (.*) \}$/, "$1").replace(/\s*\{$/, "").trim();
    }
    if (event.kind === "fails") text = "\u2717 " + text;
    return element("td", event.kind, text, element("span", "effects", effects.join(" ")));
  }

  // showSource shows the file of a place, and marks the place of each goroutine and the current line.
  showSource(place, places, current) {
    const file = this.files[place.file ?? 0];
    this.part(".source h3").textContent = file.name;
    let previous = 0, focus;
    const lines = Object.entries(file.lines).flatMap(([key, code]) => {
      const number = Number(key);
      const line = element("div", "", element("span", "line", key), ...highlight(code));
      const here = [...places].filter(([, p]) => p.file === place.file && p.line === number).map(([g]) => g);
      if (here.length) line.append(element("span", "who", "\u25C0 " + this.names(here.slice(0, maxLanes))));
      if (number === place.line) focus = line;
      if (number === current?.line) line.setAttribute("aria-current", "step");
      const skipped = number > previous + 1;
      previous = number;
      return skipped ? [element("div", "", element("span", "line", "\u22EE")), line] : [line];
    });
    const pane = this.part(".code");
    pane.replaceChildren(...lines);
    if (focus) reveal(pane, focus);
  }

  // showValues lists the values. before has the earlier text of those that have just changed, by name.
  showValues(values, before) {
    values.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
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
