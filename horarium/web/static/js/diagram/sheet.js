// Painting a layout: the sticky headings, the boxes and the activities. Elements are kept from one painting to the next.

import { fill, h, svg } from "../dom.js";
import { spoken } from "./describing.js";
import { frame } from "./geometry.js";

const LETTER = 6.1;
const LINE = 11;
const WORTH_CUTTING = 54;
const HUES = 10;

export class Sheet {
  #store;
  #hue;
  #kept = new Map();
  #pieceOf = new WeakMap();
  #serial = 0;
  top = h(".dg-top", { "aria-hidden": true });
  side = h(".dg-side", { "aria-hidden": true });
  #open = svg("path.open");
  #closed = svg("path.closed");
  boxes = svg("svg.dg-boxes", { "aria-hidden": true },
    svg("pattern", { id: "dg-hatch", width: 4, height: 4, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
      svg("rect", { width: 1, height: 4 })),
    this.#open, this.#closed);
  pieces = h(".dg-pieces");
  lines = svg("svg.dg-lines", { "aria-hidden": true });
  targets = h(".dg-targets", { "aria-hidden": true });
  paper = h(".dg-paper", this.boxes, this.pieces, this.lines, this.targets);
  layout = { cells: [], pieces: [] };

  constructor(store) {
    this.#store = store;
    this.#hue = new Map(coloured(store.problem).map((each, index) => [each.id, index % HUES]));
    this.element = h(".dg-scroller", {
      tabindex: 0, role: "listbox", "aria-multiselectable": true,
      "aria-label": `Timetable. Arrows move, ${store.isMovable ? "Enter picks up, " : ""}and ? lists the keys.`,
    }, h(".dg-corner"), this.top, this.side, this.paper);
  }

  paint(layout) {
    this.layout = layout;
    Object.assign(this.paper.style, { width: `${layout.width}px`, height: `${layout.height}px` });
    fill(this.top, headings("day", layout.days), headings("time", layout.times));
    fill(this.side, layout.rows.map((row) =>
      h(".dg-row", {
        title: row.title, class: row.h >= 23 ? "tall" : null, style: { top: `${row.y}px`, height: `${row.h}px` },
      }, h("span", row.label), h("small", row.note))));
    this.#open.setAttribute("d", outlines(layout.cells.filter((cell) => !cell.closed)));
    this.#closed.setAttribute("d", outlines(layout.cells.filter((cell) => cell.closed)));
    keep(this.pieces, this.#kept, layout.pieces, (piece) => this.#newPiece(piece), (element, piece) => {
      if (!isAlike(piece, this.#pieceOf.get(element))) shape(element, piece);
      this.#pieceOf.set(element, piece);
    });
  }

  /** Looks are {class name: whether a piece has it}. They change far more often than the layout does. */
  dress(looks) {
    const entries = Object.entries(looks);
    for (const piece of this.layout.pieces) {
      const element = this.elementOf(piece);
      for (const [name, has] of entries) element.classList.toggle(name, Boolean(has(piece)));
      const isSelected = String(element.classList.contains("selected"));
      if (element.ariaSelected !== isSelected) element.ariaSelected = isSelected;
    }
  }

  name(marks) {
    const { revision } = this.#store.state;
    for (const piece of this.heads) {
      const element = this.elementOf(piece);
      if (element.namedAt !== `${revision} ${marks.revision}`) element.ariaLabel = spoken(piece.id, this.#store, marks);
      element.namedAt = `${revision} ${marks.revision}`;
    }
  }

  elementOf(piece) {
    return this.#kept.get(piece.key);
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
    const hue = this.#hue.get(this.#store.problem.has_sections ? activity.course : activity.department) ?? 0;
    return h(`.dg-piece.dg-hue-${hue}`, {
      id: `dg-piece-${this.#serial++}`, role: "option", "data-activity": piece.id,
      "aria-hidden": piece.part > 0 || null, class: activity.weeks.length ? "part-term" : null,
    });
  }
}

function coloured({ has_sections: hasSections, courses, departments }) {
  return hasSections ? courses : departments;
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

function isAlike(piece, other) {
  return other && Object.keys(piece).every((name) => String(piece[name]) === String(other[name]));
}

function outlines(cells) {
  return cells.map(({ box: { x, y, w, h: height } }) => `M${x} ${y}h${w}v${height}h${-w}z`).join("");
}

/** A row of headings all take the same form: the longest that fits each of them. */
function headings(kind, items) {
  const fits = (item, form) => (item.labels[form] ?? item.labels.at(-1)).length * LETTER <= item.w + 3;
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
  if (piece.isRepeat) element.classList.toggle("part-term", piece.isPartTerm);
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
