const sameMove = (a, b) => a.Goroutine === b.Goroutine && a.Choice === b.Choice;

// Board lets a person schedule a check. It holds the turns taken so far, and the server holds nothing.
// A turn is the list of the checker's moves that one click makes. The opening is the moves before the
// first turn, and the way is a list of turns that leads from the current position to a fault.
class Board extends TraceView {
  constructor(root, menu) {
    super(root);
    this.menu = menu;
    this.queue = Promise.resolve();
    this.pending = 0;
    this.commands = { undo: () => this.undo(), restart: () => this.start(), ask: () => this.ask(), follow: () => this.follow() };
    for (const [id, command] of Object.entries(this.commands)) this.part("#" + id).onclick = () => this.act(command);
    menu.onchange = () => {
      menu.blur(); // or the keys of the game would search the menu
      this.act(this.commands.restart);
    };
    this.act(this.commands.restart);
  }

  // act runs commands one after another, so that keys pressed quickly all count.
  act(command) {
    this.pending++;
    this.root.setAttribute("aria-busy", "true");
    this.queue = this.queue.then(command).catch((error) => this.say(error.message)).finally(() => {
      this.root.setAttribute("aria-busy", String(--this.pending > 0));
    });
  }

  async request(path, turns) {
    const body = JSON.stringify({ game: this.menu.selectedIndex, moves: [...this.opening, ...turns.flat()] });
    const reply = await fetch(path, { method: "POST", headers: { "Content-Type": "application/json" }, body }).catch(() => {
      throw new Error("grade play is no longer running. Start it again.");
    });
    if (!reply.ok) throw new Error(await reply.text());
    return reply.json();
  }

  say(text) { this.part("output").value = text; }

  async start() {
    Object.assign(this, { opening: [], way: null, position: null });
    const { moves, walk } = await this.request("opening", []);
    this.opening = moves;
    await this.go([]);
    if (walk) await this.ask();
  }

  // go shows the position after some turns. Way holds the turns from there to a fault, if they are known.
  async go(turns, way = null) {
    const before = this.position?.variables ?? [];
    this.position = await this.request("position", turns);
    Object.assign(this, { turns, way });
    this.say(way?.length ? this.remaining() : "");
    this.draw(before);
  }

  remaining() { return `The fault is ${this.way.length} ${this.way.length === 1 ? "step" : "steps"} away.`; }

  // take makes a turn. One that the way begins with is made as the way has it, so as to stay on it.
  take(moves) {
    if (this.way?.length && this.isNext(moves)) return this.follow();
    return this.go([...this.turns, moves]);
  }

  isNext(moves) { return Boolean(this.way?.[0]) && sameMove(this.way[0][0], moves[0]); }

  async undo() {
    if (this.turns.length) await this.go(this.turns.slice(0, -1), this.way && [this.turns.at(-1), ...this.way]);
  }

  async ask() {
    if (this.position.over) return;
    this.say("Searching\u2026");
    const { fault, proved, turns } = await this.request("way", this.turns);
    this.way = turns;
    this.drawGoroutines();
    if (turns) this.say(`Yes (${fault}). ${this.remaining()}`);
    else if (fault) this.say(`Yes (${fault}), but the way cannot be played from here.`);
    else this.say(proved ? "No: every schedule from here keeps the promises." : "None was found, but there are too many schedules to try them all.");
  }

  async follow() {
    if (!this.way) await this.ask();
    if (this.way?.length) await this.go([...this.turns, this.way[0]], this.way.slice(1));
  }

  // press acts on a key, and reports whether it knew it. A digit moves that goroutine.
  press(key) {
    const name = { u: "undo", backspace: "undo", arrowleft: "undo", r: "restart", f: "ask", n: "follow", arrowright: "follow" }[key.toLowerCase()];
    if (name) this.act(this.commands[name]);
    else if (/^[1-9]$/.test(key)) this.act(() => this.move(key - 1));
    else return false;
    return true;
  }

  async move(index) {
    const turn = this.position.players[index]?.turns?.[0];
    if (turn) await this.take(turn.moves);
  }

  draw(before) {
    const { trace, players, variables } = this.position;
    this.load(trace);
    this.drawGoroutines();
    this.drawVerdict();
    this.drawTimeline();
    this.rows.at(-1)?.setAttribute("aria-current", "step");
    this.part(".timeline").scrollTop = this.part(".timeline").scrollHeight;

    const places = new Map(players.filter((p) => p.at).map((p) => [p.goroutine, p.at]));
    const last = this.events.findLast((e) => e.at);
    const current = places.get(this.events.at(-1)?.goroutine) ?? (this.position.verdict ? last?.at : undefined);
    if (this.files.length) this.showSource(current ?? last?.at ?? places.values().next().value ?? {}, places, current);

    const changed = (old) => variables?.some((v) => v.name === old.name && v.text !== old.text);
    this.showValues([...(variables ?? [])], new Map(before.filter(changed).map((v) => [v.name, v.text])));
  }

  drawGoroutines() {
    const pane = this.part(".goroutines");
    const focused = [...pane.children].findIndex((card) => card.contains(document.activeElement));
    pane.replaceChildren(...this.position.players.map((player, i) => this.card(player, i)));
    if (focused >= 0) (pane.children[focused]?.querySelector("button") ?? pane.querySelector("button") ?? this.part("#undo")).focus();
    this.part("#undo").disabled = !this.turns.length;
    this.part("#ask").disabled = this.part("#follow").disabled = this.position.over;
  }

  card(player, index) {
    const line = player.at ? `line ${player.at.line}` : "";
    let state = line ? `at ${line}` : "in the test's code", kind = "";
    if (player.ended) [state, kind] = ["has ended", "ended"];
    else if (player.waiting && !player.turns) [state, kind] = [`at ${line}, ${player.waiting}`, "blocked"];
    else if (!player.turns && !this.position.over) [state, kind] = ["held back by the test", "blocked"];
    const buttons = (player.turns ?? []).map((turn, i) => {
      const key = i === 0 && index < 9 ? [element("kbd", "", index + 1), " "] : [];
      const button = element("button", this.isNext(turn.moves) ? "next" : "", ...key, turn.label);
      const offeredAt = this.position;
      button.onclick = () => this.act(() => (this.position === offeredAt ? this.take(turn.moves) : this.move(index)));
      return button;
    });
    return element("div", "goroutine " + kind, element("b", "", this.name(player.goroutine)), element("span", "muted", state), ...buttons);
  }

  drawVerdict() {
    const { verdict, over } = this.position;
    const pane = this.part(".verdict");
    pane.classList.toggle("broken", Boolean(verdict));
    if (!verdict) {
      pane.replaceChildren(...(over ? [element("p", "", "This schedule has ended, and it kept every promise. Undo, or start again.")] : []));
      return;
    }
    pane.replaceChildren(element("div", "",
      element("h2", "", element("span", "badge failed", verdict.fault), " You broke a promise: ", verdict.promise),
      element("p", "sentence", verdict.sentence),
      element("ul", "", ...(verdict.telling ?? []).map((sentence) => element("li", "", ...withCode(sentence)))),
      ...(this.trace.hints ?? []).map((hint) => element("p", "hint", element("b", "", "Hint: "), ...withCode(hint)))));
    if (verdict.graph) pane.append(drawGraph(verdict.graph));
  }
}

const board = new Board(document.querySelector(".board"), document.querySelector("select"));

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.target === board.menu) return;
  if (board.press(event.key)) event.preventDefault();
});
