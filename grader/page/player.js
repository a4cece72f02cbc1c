// Player steps through one trace.
class Player extends TraceView {
  constructor(root, trace) {
    super(root);
    this.load(trace);
    root.replaceChildren(document.getElementById("player").content.cloneNode(true));
    root.tabIndex = 0;
    for (const button of root.querySelectorAll("button")) button.onclick = () => this.press(button.dataset.key);
    this.drawTimeline();
    this.rows.forEach((row, i) => { row.onclick = () => this.show(i); });
    this.show(0);
  }

  // press acts on a key, and reports whether it knew it.
  press(key) {
    const last = this.events.length - 1;
    const next = this.current === last && this.trace.repeats ? this.loopStart : this.current + 1;
    const back = this.current - 1;
    const target = { ArrowRight: next, ArrowDown: next, ArrowLeft: back, ArrowUp: back, Home: 0, End: last }[key];
    if (target >= 0 && target <= last) this.show(target);
    return target !== undefined;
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
    if (place) this.showSource(place, places, this.events[index].at);
    this.showValues([...values.values()], before);
  }
}

// A failure is drawn when it is first opened, so that a page with thousands stays quick.
const players = new Map();

function open(failure) {
  const data = failure.querySelector("script");
  if (!failure.open || !data) return;
  const trace = JSON.parse(data.textContent);
  data.remove();
  for (const text of failure.querySelectorAll(".ending li, .ending .hint span")) text.replaceChildren(...withCode(text.textContent));
  const root = failure.querySelector(".player");
  if (trace.events?.length) players.set(root, new Player(root, trace));
  else root.remove();
  if (trace.graph) failure.querySelector(".ending").append(drawGraph(trace.graph));
}

for (const failure of document.querySelectorAll(".failure")) {
  failure.addEventListener("toggle", () => open(failure));
  open(failure);
}

// The page opens on the first failure, which a long table of exercises would push out of sight.
if (!location.hash) document.querySelector(".failure[open]")?.closest("section").scrollIntoView();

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
