// One activity on its way to a new place, by pointer or by keyboard.

import { dialog, h } from "../dom.js";
import { complain, say } from "../toasts.js";
import { count, listing, signed } from "../words.js";
import { askForCosts } from "./asking.js";
import { fullName, placeName, reasons, verdict } from "./describing.js";
import { cellAt, cellKey, least, step, STEPS } from "./geometry.js";
import { pricer } from "./targets.js";
import { measureToScreen } from "./timing.js";

const LINGER = 60;
const CHANGED = "The timetable changed while you were moving this, so it was not moved. Pick it up again.";

export class Carry {
  #listening = new AbortController();
  #asking;
  #accounts = new Map();
  #costOf = null;
  #cell = null;
  #pointer = null;
  #timer;
  blockers = new Set();

  /** The view has the store, sheet, targets, viewport and tooltip. It can `speak` and `dress`, and hears `ended`. */
  constructor(view, id, { piece, pointerEvent, asking }) {
    Object.assign(this, { view, id, store: view.store, unit: [id], home: piece && cellKey(piece.period, piece.room) });
    this.#listen("keydown", (event) => this.#press(event));
    this.#listen("blur", (event) => event.target === window && this.end());
    if (pointerEvent) {
      this.#listen("pointermove", (event) => this.#follow(event));
      this.#listen("pointerup", (event) => this.#release(event));
      this.#listen("selectstart", (event) => event.preventDefault());
      this.#listen("pointercancel", () => this.end());
      this.#pointer = { x: pointerEvent.clientX, y: pointerEvent.clientY };
      requestAnimationFrame(() => this.#creep());
    } else {
      this.#listen("pointerdown", (event) => this.#click(event));
      view.sheet.element.focus();
    }
    this.#asking = asking;
    this.#survey(asking?.revision === this.store.state.revision ? asking : undefined);
  }

  get isOver() {
    return this.#listening.signal.aborted;
  }

  /** Costs for another revision are taken off the screen at once. */
  stateChanged() {
    if (this.store.state.revision === this.revision) return;
    if (this.store.pins.has(this.id)) return this.end(`${this.id} has just been pinned, so it stays where it is.`);
    say("The timetable has changed, so the costs have been worked out again.");
    this.wasOvertaken = true;
    this.#survey();
    this.redraw();
  }

  redraw() {
    const { sheet, viewport } = this.view;
    const { cells } = sheet.layout;
    this.view.targets.show(this.#costOf, this.home);
    const key = this.#cell?.key ?? this.home;
    this.#cell = undefined;
    if (this.#pointer) return this.#aimAtPointer();
    const cell = cells.find((each) => each.key === key) ?? (this.#costOf && (this.#cheapest() ?? cells[0]));
    if (cell) viewport.reveal([cell]);
    this.#aim(cell);
  }

  end(message) {
    if (this.isOver) return;
    for (const each of [this.#listening, this.#asking]) each.abort();
    clearTimeout(this.#timer);
    this.view.targets.show(null);
    this.view.targets.aim(null);
    this.view.tooltip.hide();
    this.view.ended();
    if (message) say(message);
  }

  async #survey(asking = askForCosts(this.store, this.id)) {
    if (asking !== this.#asking) this.#asking?.abort();
    const { signal, began, revision } = this.#asking = asking;
    [this.#costOf, this.revision, this.#accounts] = [null, revision, new Map()];
    const answer = await asking.answer.catch((error) => {
      if (!signal.aborted) this.end();
      throw error;
    });
    if (signal.aborted) return;
    // The server is ahead of the page. Catching up brings a new state, and with it a new survey.
    if (answer.revision !== this.revision) return this.store.poll();
    const isDressed = answer.unit.length === 1 && this.unit.length === 1;
    [this.#costOf, this.unit, this.wasOvertaken] = [pricer(answer, this.store.problem), answer.unit, false];
    this.redraw();
    if (!isDressed) this.view.dress();
    requestAnimationFrame(() => measureToScreen("costs shown", began));
  }

  #listen(name, listener) {
    addEventListener(name, listener, { capture: true, signal: this.#listening.signal });
  }

  #follow(event) {
    this.#pointer = { x: event.clientX, y: event.clientY };
    this.#aimAtPointer();
  }

  #creep() {
    if (this.isOver) return;
    if (this.view.viewport.creep(this.#pointer)) this.#aimAtPointer();
    requestAnimationFrame(() => this.#creep());
  }

  #cellUnder(pointer) {
    const point = this.view.viewport.onPaper(pointer);
    return point && cellAt(this.view.sheet.layout.cells, point);
  }

  #aimAtPointer() {
    const cell = this.#cellUnder(this.#pointer);
    if (cell && cell === this.#cell) this.view.tooltip.move(this.#beside());
    else this.#aim(cell);
  }

  #beside() {
    const { x, y } = this.#pointer ?? {};
    return this.#pointer ? new DOMRect(x, y, 6, 10) : this.view.viewport.onScreen(this.#cell);
  }

  #isOverTray() {
    return Boolean(document.elementFromPoint(this.#pointer.x, this.#pointer.y)?.closest("[data-unplace]"));
  }

  #cheapest() {
    return least(this.view.sheet.layout.cells.filter((cell) => this.#costOf(cell) !== null), this.#costOf);
  }

  #aim(cell) {
    this.view.targets.aim(cell);
    this.#cell = cell;
    clearTimeout(this.#timer);
    this.#tell();
    if (!cell || !this.#costOf) return;
    this.#timer = setTimeout(async () => {
      const account = await this.#account(cell);
      if (this.isOver || cell !== this.#cell) return;
      if (account.revision === this.revision) this.#tell(account);
      else this.store.poll();
    }, LINGER);
  }

  #account({ key, period, room }) {
    const query = { activity: this.id, period, room };
    if (!this.#accounts.has(key)) this.#accounts.set(key, this.store.ask("/target", { query }));
    return this.#accounts.get(key);
  }

  #tell(account) {
    const [{ store, view }, cell] = [this, this.#cell];
    if (account?.blockers.length || this.blockers.size) {
      this.blockers = new Set(account?.blockers);
      view.dress();
    }
    const tied = this.unit.length > 1 && ` with ${listing(this.unit.slice(1), 3)}`;
    const carried = h("p.dg-carried", fullName(this.id, store), tied);
    if (!cell && !this.#pointer) return;
    if (!cell) {
      const isLeaving = this.#isOverTray() && store.placement.has(this.id);
      return view.tooltip.show([carried, h("p", isLeaving ? "Let go to unplace it" : "Let go to cancel")], this.#beside());
    }
    const cost = this.#costOf?.(cell);
    const place = placeName(cell, store) + (cell.key === this.home ? " (where it is now)" : "");
    const lines = [h("p", place), h("b", { class: cost === null ? "bad" : cost < 0 ? "good" : null }, verdict(cost))];
    if (account) lines.push(...reasons(account, cell, store));
    view.tooltip.show([carried, lines], this.#beside());
    if (account && !this.#pointer) view.speak(lines.map((line) => line.textContent.replace(/\.$/, "")).join(". "));
  }

  #press(event) {
    const { key } = event;
    if (key === "Tab") return this.end(`${this.id} was not moved.`);
    if (key === "Escape") this.end(`${this.id} was not moved.`);
    else if (this.#pointer || event.ctrlKey || event.metaKey || event.altKey) return;
    else if (key === "Enter" || key === " ") event.repeat || this.#drop(this.#cell);
    else if (STEPS.includes(key)) this.#goTo(step(this.view.sheet.layout.cells, this.#cell, key));
    else if (key.toLowerCase() === "b") this.#goTo(this.#costOf && this.#cheapest());
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #goTo(cell) {
    if (!cell) return;
    this.view.viewport.reveal([cell]);
    this.#aim(cell);
  }

  /** What the keyboard or a button picked up, a click can put down. A press on a scroll bar only scrolls. */
  #click(event) {
    const cell = this.#cellUnder({ x: event.clientX, y: event.clientY });
    if (cell) event.stopPropagation();
    if (cell) this.#drop(cell);
    else if (!event.target.closest(".dg-scroller, .dg-zoom")) this.end();
  }

  #release(event) {
    this.#follow(event);
    if (this.#cell || !this.#isOverTray()) return this.#drop(this.#cell);
    this.end();
    if (this.store.placement.has(this.id)) this.store.edit("/moves", { unplace: [this.id] });
  }

  /** The move is posted for the revision whose costs were shown, so the server refuses it for any other. */
  async #drop(cell) {
    const { store, revision } = this;
    const isBack = cell?.key === this.home && !(this.#costOf?.(cell) < 0);
    this.end();
    if (!cell || isBack) return;
    if (this.wasOvertaken) return complain(CHANGED);
    const account = await this.#account(cell);
    if (account.revision !== revision) return complain(CHANGED);
    if (!account.is_change) return say(`${this.id} is there already.`);
    if (account.bars && !await isInsisted(this.id, cell, account, store)) return;
    await store.edit("/moves", { placements: account.placements, revision });
  }
}

function isInsisted(id, cell, account, store) {
  return new Promise((resolve) => {
    const box = dialog("This breaks a hard rule",
      h("p", `Moving ${id} to ${placeName(cell, store)} would leave it in ${count(account.bars, "hard violation")}, `,
        `and change the cost by ${signed(account.cost)}.`),
      h(".notice.bad.stack", reasons(account, cell, store)),
      h(".row", h("button.primary", { autofocus: true, onclick: () => box.close() }, "Leave it"),
        h("button", { onclick: () => box.close("move") }, "Move it anyway")));
    box.addEventListener("close", () => resolve(box.returnValue === "move"));
  });
}
