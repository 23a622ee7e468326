// Painting a layout: the sticky headings, the boxes and the activities. Elements are kept from one painting to the next.

import { fill, h, svg } from "../dom.js";
import { spoken } from "./describing.js";
import { frame } from "./geometry.js";

const LETTER = 6.1;
const LINE = 11;
const WORTH_CUTTING = 54;
const HUES = [208, 150, 38, 268, 182, 88, 322, 232, 18, 58];

export class Sheet {
  #store;
  #hue;
  #kept = { boxes: new Map(), pieces: new Map() };
  #pieceOf = new WeakMap();
  #serial = 0;
  top = h(".dg-top", { "aria-hidden": true });
  side = h(".dg-side", { "aria-hidden": true });
  boxes = h(".dg-boxes");
  pieces = h(".dg-pieces");
  lines = svg("svg.dg-lines", { "aria-hidden": true });
  targets = h(".dg-targets", { "aria-hidden": true });
  paper = h(".dg-paper", this.boxes, this.pieces, this.lines, this.targets);
  layout = { cells: [], pieces: [] };

  constructor(store) {
    this.#store = store;
    this.#hue = new Map(store.problem.departments.map((each, index) => [each.id, HUES[index % HUES.length]]));
    this.element = h(".dg-scroller", {
      tabindex: 0, role: "listbox", "aria-multiselectable": true,
      "aria-label": "Timetable. Arrows move, Enter picks up, and ? lists the keys.",
    }, h(".dg-corner"), this.top, this.side, this.paper);
  }

  paint(layout) {
    this.layout = layout;
    Object.assign(this.paper.style, { width: `${layout.width}px`, height: `${layout.height}px` });
    fill(this.top, headings("day", layout.days), headings("time", layout.times));
    fill(this.side, layout.rows.map((row) =>
      h(".dg-row", { title: row.title, class: row.h >= 26 ? "tall" : null, style: { top: `${row.y}px`, height: `${row.h}px` } },
        h("span", row.label), h("small", row.note))));
    keep(this.boxes, this.#kept.boxes, layout.cells, newBox, (element, cell) => {
      Object.assign(element.style, frame(cell.box));
      element.classList.toggle("closed", cell.closed);
    });
    keep(this.pieces, this.#kept.pieces, layout.pieces, (piece) => this.#newPiece(piece), (element, piece) => {
      this.#pieceOf.set(element, piece);
      shape(element, piece);
    });
  }

  /** Looks are {class name: whether a piece has it}. They change far more often than the layout does. */
  dress(looks) {
    const entries = Object.entries(looks);
    for (const piece of this.layout.pieces) {
      const element = this.elementOf(piece);
      for (const [name, has] of entries) element.classList.toggle(name, Boolean(has(piece)));
      if (looks.selected) element.ariaSelected = element.classList.contains("selected");
    }
  }

  name(marks) {
    for (const piece of this.layout.pieces) this.elementOf(piece).ariaLabel = spoken(piece.id, this.#store, marks);
  }

  elementOf(piece) {
    return this.#kept.pieces.get(piece.key);
  }

  pieceAt(event) {
    return this.#pieceOf.get(event.target.closest?.(".dg-piece"));
  }

  /** The first piece of each activity that is drawn. */
  get heads() {
    return this.layout.pieces.filter((piece) => !piece.part);
  }

  #newPiece(piece) {
    const activity = this.#store.activity.get(piece.id);
    return h(".dg-piece", {
      id: `dg-piece-${this.#serial++}`, role: "option", "data-activity": piece.id,
      "aria-hidden": piece.part > 0 || null, class: activity.weeks.length ? "part-term" : null,
      style: { "--hue": this.#hue.get(activity.department) ?? HUES[0] },
    });
  }
}

function keep(layer, kept, items, create, update) {
  const wanted = new Set(items.map((each) => each.key));
  for (const [key, element] of kept) {
    if (!wanted.has(key) && kept.delete(key)) element.remove();
  }
  for (const item of items) {
    if (!kept.has(item.key)) kept.set(item.key, layer.appendChild(create(item)));
    update(kept.get(item.key), item);
  }
}

function newBox({ period, room }) {
  return h(".dg-box", { "data-period": period, "data-room": room });
}

/** A row of headings all take the same form: the longest that fits each of them. */
function headings(kind, items) {
  const slack = kind === "day" ? 5 : 2;
  const fits = (item, form) => (item.labels[form] ?? item.labels.at(-1)).length * LETTER <= item.w + slack;
  const form = [0, 1].find((each) => items.filter((item) => fits(item, each)).length >= items.length * 0.75) ?? 2;
  return items.length > 0 && h(`.dg-${kind}s`, items.map((item) =>
    h(`.dg-${kind}`, { title: item.title, style: { left: `${item.x}px`, width: `${item.w}px` } },
      h("span", item.labels.find((_, index) => index >= Math.min(form, item.labels.length - 1) && fits(item, index))))));
}

function shape(element, piece) {
  Object.assign(element.style, frame(piece));
  element.classList.toggle("split", piece.isSplit);
  element.classList.toggle("extra", piece.extraTime > 0);
  element.classList.toggle("sequel", Boolean(piece.isSequel));
  element.classList.toggle("over", piece.overX + piece.overY > 0);
  const [[first, ...others], isUpright, spare] = lettering(piece);
  const content = JSON.stringify([first, others, isUpright, spare, piece.overX, piece.overY]);
  if (element.content === content) return;
  element.content = content;
  fill(element,
    piece.overX > 0 && h("i.dg-over.long", { style: { width: `${piece.overX}px` } }),
    piece.overY > 0 && h("i.dg-over.large", { style: { height: `${piece.overY}px` } }),
    first && h(".dg-label", { class: isUpright ? "upright" : null, style: { "--lines": 1 + spare } },
      h("b", first), others.map((each) => h("span", each))));
}

/** The labels that fit, whether they stand upright, and how many more lines the last of them may take. */
function lettering({ labels, w, h: height }) {
  const length = labels[0].length * LETTER + 5;
  if (length > w && w < WORTH_CUTTING) return [length <= height && w >= LINE ? [labels[0]] : [], true, 0];
  const [all, lines] = [labels.filter(Boolean), Math.floor(height / LINE)];
  return [all.slice(0, lines), false, Math.max(0, Math.min(3, Math.floor(height / (LINE + 1)) - all.length))];
}
