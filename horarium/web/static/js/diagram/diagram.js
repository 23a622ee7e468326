// The timetable as a picture that can be edited: the STARK diagram or the week grid, with their controls.

import { choice, fill, h } from "../dom.js";
import { counted, figure } from "../words.js";
import { Carry } from "./carrying.js";
import { diary } from "./diary.js";
import { Filters } from "./filters.js";
import { handleKeys, handlePointer, sayPinned, sayUnmovable } from "./handling.js";
import { carryingLegend, legend, showKeys } from "./legend.js";
import { drawLines, indexed } from "./lines.js";
import { Sheet } from "./sheet.js";
import { stark } from "./stark.js";
import { Targets } from "./targets.js";
import { measureToScreen } from "./timing.js";
import { Tooltip } from "./tooltip.js";
import { Viewport } from "./viewport.js";
import { week } from "./week.js";

const NEAR_CLASHES = [[0, "none"], [20, "20 dearest"], [100, "100 dearest"], [500, "500 dearest"], [Infinity, "all"]];

export function mountDiagram(element, store) {
  const { activities, periods, nouns } = store.problem;
  const lacking = periods.length ? !activities.length && nouns : "periods";
  if (lacking) fill(element, h("p.page.quiet", `There is nothing to draw: the problem has no ${lacking}.`));
  else new Diagram(element, store);
}

class Diagram {
  #frame = 0;
  #afterDrawing = [];
  #legend = h(".dg-legend");
  #tally = h(".dg-tally", { role: "status" });
  #empty = h("p.dg-empty");
  #voice = h(".unseen", { "aria-live": "assertive", "data-testid": "spoken" });
  tooltip = new Tooltip();
  marks = null;
  carry = null;
  shown = null;
  /** The activity that the keyboard is on. */
  cursor = null;
  /** Where that was last seen, to go on from there when it has been unplaced. */
  lastPiece = null;

  constructor(element, store) {
    this.store = store;
    const { has_sections: hasSections, is_teaching: isTeaching, periods } = store.problem;
    const isByClock = hasSections && periods.every((each) => each.start && each.days.length);
    this.plan = isByClock ? diary : isTeaching ? week : stark;
    this.sheet = new Sheet(store);
    this.targets = new Targets(this.sheet);
    this.viewport = new Viewport(this.sheet, (then) => {
      if (!this.carry) this.tooltip.hide();
      this.redraw(then);
    }, () => !this.carry && this.cursorPiece);
    this.filters = new Filters(store, () => this.redraw(() => this.#reveal(this.shown ?? [])));
    this.near = choice(NEAR_CLASHES, { value: 20, onchange: () => this.dress() });
    this.nearControl = h("label.dg-key", h("i.dg-stroke"), hasSections ? "Student conflicts" : "Near-clashes", this.near);
    this.root = h(".dg", this.#toolbar(), h(".dg-window", this.sheet.element, this.#empty),
      h(".dg-foot", this.#legend, this.#tally, this.nearControl), this.tooltip.element, this.#voice);
    this.root.classList.toggle("dayless", !store.problem.periods.some((each) => each.day_name));
    this.root.classList.toggle("roomless", !store.problem.rooms.length);
    this.root.classList.toggle("unmovable", !store.isMovable);
    fill(element, this.root);
    handlePointer(this);
    handleKeys(this);
    this.#listen();
    this.#fetchMarks();
  }

  get cursorPiece() {
    return this.sheet.heads.find((piece) => piece.id === this.cursor);
  }

  pickUp(id, { piece, pointerEvent, asking }) {
    this.carry?.end();
    if (!this.store.isMovable) return sayUnmovable();
    if (this.store.pins.has(id)) return sayPinned([id]);
    this.cursor = id;
    this.carry = new Carry(this, id, { piece: piece ?? this.cursorPiece, pointerEvent, asking });
    this.carry.redraw();
    this.dress();
    if (!pointerEvent) this.speak(`Picked up ${id}. Arrows choose a place, Enter puts it down, and Escape cancels.`);
    fill(this.#legend, carryingLegend());
    this.root.classList.add("carrying");
    this.store.emit("lifted", id);
  }

  ended() {
    this.carry = null;
    this.root.classList.remove("carrying");
    if (this.marks) fill(this.#legend, legend(this.sheet.layout, this.store, this.marks));
    this.dress();
  }

  speak(text) {
    this.#voice.textContent = text;
  }

  selectShown() {
    this.store.select([...this.shown ?? this.store.placement.keys()]);
  }

  /** At most once a frame. */
  redraw(then) {
    if (then) this.#afterDrawing.push(then);
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (!this.marks || !this.root.offsetWidth) return;
      const start = performance.now();
      this.#draw();
      measureToScreen("drawn", start);
      for (const each of this.#afterDrawing.splice(0)) each();
    });
  }

  /** Everything that needs no new layout. */
  dress() {
    const { store, sheet, marks, shown, carry, cursorPiece } = this;
    if (!marks) return;
    const [selected, pointed] = [new Set(store.selection), new Set(store.highlight)];
    sheet.dress({
      selected: ({ id }) => selected.has(id),
      pointed: ({ id }) => pointed.has(id),
      dim: ({ id }) => shown && !shown.has(id) && !selected.has(id) && !pointed.has(id),
      pinned: ({ id }) => store.pins.has(id),
      fixed: ({ id }) => store.fixed.has(id),
      faulty: ({ id }) => marks.faultsOf.has(id),
      cursor: (piece) => piece === cursorPiece,
      lifted: ({ id }) => carry?.unit.includes(id),
      blocker: ({ id }) => carry?.blockers.has(id),
    });
    this.lastPiece = cursorPiece ?? this.lastPiece;
    if (cursorPiece) sheet.element.setAttribute("aria-activedescendant", sheet.elementOf(cursorPiece).id);
    else sheet.element.removeAttribute("aria-activedescendant");
    if (!carry) drawLines(sheet, marks, { most: Number(this.near.value), shown, selection: store.selection });
  }

  #listen() {
    const { store } = this;
    store.on("state", () => {
      this.carry?.stateChanged();
      this.#fetchMarks();
    });
    store.on("selection", () => {
      this.cursor = store.selection.at(-1) ?? this.cursor;
      if (this.carry) this.dress();
      else this.#show(store.selection);
    });
    store.on("highlight", () => this.#show(store.highlight));
    store.on("carry", ({ activity, pointerEvent }) => this.pickUp(activity, { pointerEvent }));
    new ResizeObserver(() => this.redraw()).observe(this.sheet.element);
    this.filters.search.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !this.shown?.size) return;
      event.preventDefault();
      this.selectShown();
      this.sheet.element.focus();
    });
  }

  async #fetchMarks() {
    const marks = await this.store.ask("/diagram");
    if (marks.revision < this.marks?.revision) return;
    this.marks = indexed(marks, this.store.problem);
    if (!this.carry) this.tooltip.hide();
    this.redraw();
  }

  #draw() {
    const { store, sheet, marks, plan, viewport } = this;
    const shown = this.shown = this.filters.shown;
    this.root.dataset.plan = plan.name;
    const wanted = shown && new Set([...shown, ...store.selection, ...store.highlight]);
    const size = viewport.size(plan.legibleWidth(store.problem));
    sheet.paint(plan.layOut(store, marks, size, { shown: wanted, room: this.filters.room, week: this.filters.week }));
    sheet.name(marks);
    viewport.settle();
    this.dress();
    this.carry?.redraw();
    if (!this.carry) fill(this.#legend, legend(sheet.layout, store, marks));
    this.nearControl.hidden = !marks.near.length;
    this.#count();
    this.root.dataset.revision = marks.revision;
  }

  #count() {
    const { shown, filters, store: { problem, placement } } = this;
    const all = counted(problem.activities.length, problem);
    fill(this.#tally, shown && [
      `${figure(shown.size)} of ${all}${filters.note && `: ${filters.note}`}`,
      shown.size > 0 && h("button.link", { "data-key": "all", onclick: () => this.selectShown() }, "Select all shown"),
      h("button.link", { onclick: () => { filters.clear(); filters.search.focus(); } }, "Clear filters"),
    ]);
    const [nothingPlaced, nothingShown] = [!placement.size, shown?.size === 0];
    this.#empty.hidden = !nothingPlaced && !nothingShown;
    this.#empty.textContent = nothingShown
      ? `No ${problem.noun} matches.`
      : `Nothing is placed yet. Solve${this.store.isMovable ? `, or drag ${problem.nouns} in from below` : ""}.`;
  }

  /** The pane may have been hidden until just now, and a filtered week may lack some of them. */
  #show(ids) {
    this.dress();
    const isLaidOut = this.root.offsetWidth && this.sheet.layout.cells.length && !(this.shown && this.plan !== stark);
    if (isLaidOut) this.#reveal(ids);
    else this.redraw(() => this.#reveal(ids));
  }

  #reveal(ids) {
    const wanted = new Set(ids);
    this.viewport.reveal(this.sheet.layout.pieces.filter((piece) => wanted.has(piece.id)));
  }

  #toolbar() {
    const { viewport, store } = this;
    const button = (label, text, onclick) => h("button", { "aria-label": label, title: label, onclick }, text);
    const plans = [week, stark].map((plan) => h("button", {
      "aria-pressed": plan === this.plan,
      onclick: (event) => {
        this.plan = plan;
        for (const each of plans) each.ariaPressed = each === event.target;
        viewport.reset();
      },
    }, plan.name));
    return h(".dg-bar",
      store.problem.is_teaching && store.isMovable && h(".dg-joined", { role: "group", "aria-label": "View" }, plans),
      this.filters.controls,
      h(".dg-joined.dg-zoom", { role: "group", "aria-label": "Zoom" }, button("Zoom out", "−", viewport.zoomOut),
        button("Fit the whole timetable", "Fit", viewport.fit), button("Zoom in", "+", viewport.zoomIn)),
      button("List the keys", "?", () => showKeys(store.problem)));
  }
}
