// The cost of every target, written on it while an activity is carried. A canvas, as a thousand elements would lag.

import { h } from "../dom.js";
import { signed } from "../words.js";
import { frame, overlap } from "./geometry.js";

const MOST_MARKED_BEST = 20;
const MOST_SQUEEZE = 0.78;
const BEYOND_THE_VIEW = 120;
const ROUNDINGS = [1, 0].map((maximumFractionDigits) =>
  new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits, signDisplay: "always" }));

/** From the server's answer, a function that gives a cell's cost, or null if it is barred. */
export function pricer(answer, { periods, rooms }) {
  const costsOf = new Map(periods.map((each, index) => [each.id, answer.periods[index]]));
  const position = new Map(rooms.map((each, index) => [each.id, index]));
  return ({ period, room }) =>
    (room === null ? costsOf.get(period).best : costsOf.get(period).rooms[position.get(room)] ?? null);
}

/** The wash of a target: deeper as the cost, from 0 to 1 of the greatest with its sign, is greater. */
export function wash(cost, depth) {
  if (cost === null) return "#dde2e8";
  return cost < 0 ? `hsl(145 55% ${88 - depth * 26}%)` : cost > 0 ? `hsl(38 95% ${91 - depth * 23}%)` : "#fff";
}

export class Targets {
  #sheet;
  #canvas = h("canvas");
  #aim = h(".dg-aim", { hidden: true });
  #costOf = null;
  #home;

  constructor(sheet) {
    this.#sheet = sheet;
    sheet.targets.append(this.#canvas, this.#aim);
    sheet.element.addEventListener("scroll", () => this.#costOf && this.#paint(), { passive: true });
    this.show(null);
  }

  /** Without a function for the costs, there are no targets. */
  show(costOf, home) {
    [this.#costOf, this.#home, this.#canvas.hidden] = [costOf, home, !costOf];
    if (costOf) this.#paint();
  }

  aim(cell) {
    this.#aim.hidden = !cell;
    if (cell) Object.assign(this.#aim.style, frame(cell));
  }

  #paint() {
    const { cells, cover } = this.#sheet.layout;
    const [pen, view] = this.#overTheView();
    const open = cells.map(this.#costOf).filter((cost) => cost !== null).sort((a, b) => a - b);
    const [lowest, highest] = [open[0], open.at(-1)];
    const isBestRare = lowest < highest && open[MOST_MARKED_BEST] !== lowest;
    const write = writer(pen, getComputedStyle(this.#canvas).fontFamily);
    for (const cell of cells) {
      if (!overlap(cell.x, cell.w, view.x, view.w) || !overlap(cell.y, cell.h, view.y, view.h)) continue;
      const cost = this.#costOf(cell);
      pen.fillStyle = wash(cost, Math.sqrt(cost / (cost < 0 ? lowest : highest)));
      pen.globalAlpha = cost === null ? cover - 0.06 : cover;
      const [x, y] = [Math.round(cell.x), Math.round(cell.y)];
      pen.fillRect(x, y, Math.round(cell.x + cell.w) - x, Math.round(cell.y + cell.h) - y);
      pen.globalAlpha = 1;
      if (isBestRare && cost === lowest) outline(pen, cell, "#1c6b43", 2);
      else if (cost === 0) outline(pen, cell, "#dfe4ea", 1);
      if (cell.key === this.#home) outline(pen, cell, "#17324d", 2, [4, 3]);
      write(cost, cell);
    }
  }

  /** The canvas covers only what can be seen, and a little more, however far the diagram is zoomed. */
  #overTheView() {
    const [{ element, layout }, canvas] = [this.#sheet, this.#canvas];
    const [x, y] = [element.scrollLeft, element.scrollTop].map((at) => Math.max(0, Math.floor(at) - BEYOND_THE_VIEW));
    const w = Math.floor(Math.min(layout.width - x, element.clientWidth + BEYOND_THE_VIEW));
    const view = { x, y, w, h: Math.floor(Math.min(layout.height - y, element.clientHeight + 2 * BEYOND_THE_VIEW)) };
    Object.assign(canvas.style, frame(view));
    Object.assign(canvas, { width: view.w * devicePixelRatio, height: view.h * devicePixelRatio });
    const pen = Object.assign(canvas.getContext("2d"), { textAlign: "center", textBaseline: "middle" });
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(-x, -y);
    return [pen, view];
  }
}

function outline(pen, { x, y, w, h: height }, strokeStyle, lineWidth, dashes = []) {
  Object.assign(pen, { strokeStyle, lineWidth }).setLineDash(dashes);
  pen.strokeRect(x + lineWidth / 2, y + lineWidth / 2, w - lineWidth, height - lineWidth);
}

/** Writes the exact cost if it fits, else a rounded one, across or upright, else just its sign. */
function writer(pen, family) {
  const [small, large] = [`9px ${family}`, `600 13px ${family}`];
  const wordings = new Map();
  let font;
  const use = (wanted) => { if (font !== wanted) pen.font = font = wanted; };

  function wordingsOf(cost) {
    use(small);
    const texts = cost === null ? ["×"] : [signed(cost), ...rounded(cost)];
    return wordings.set(cost, texts.map((text) => ({ text, length: pen.measureText(text).width }))).get(cost);
  }

  return (cost, { x, y, w, h: height }) => {
    const forms = wordings.get(cost) ?? wordingsOf(cost);
    const [across, upright] = [w, height].map((room) => forms.find(({ length }) => length * MOST_SQUEEZE <= room - 1));
    const isRoomy = w >= 56 && height >= 20 && forms[0].length * 1.7 + 12 <= w;
    const [middle, centre] = [x + w / 2, y + height / 2 + 0.5];
    if (isRoomy && cost !== null) badge(pen, middle, centre, forms[0].length * 1.7 + 10);
    use(isRoomy ? large : small);
    pen.fillStyle = cost === null ? "#66727f" : cost < 0 ? "#08361d" : "#2e2010";
    if (across || !upright) return pen.fillText(across?.text ?? forms[0].text[0], middle, centre, w - 1);
    pen.save();
    pen.transform(0, 1, -1, 0, middle, centre);
    pen.fillText(upright.text, 0, 0, height - 1);
    pen.restore();
  };
}

function badge(pen, x, y, width) {
  pen.fillStyle = "#fffd";
  pen.beginPath();
  pen.roundRect(x - width / 2, y - 10, width, 19, 10);
  pen.fill();
}

function rounded(cost) {
  return ROUNDINGS.map((each) => each.format(cost).replace("-", "−").replace("K", "k"));
}
