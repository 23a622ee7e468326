// Zooming and scrolling. A zoom of 1 fits the window, and each direction has its own, as sessions are long.

import { centre } from "./geometry.js";

const STEP = 1.4;
const MOST = 24;
const EDGE = 28;
const WHEEL_RESTS_AFTER = 130;

export class Viewport {
  #sheet;
  #redraw;
  #zoom = null;
  #anchor = null;
  #timer;
  #chosen;

  /** `chosen` gives the piece, if any, that the keys and the buttons zoom in on. */
  constructor(sheet, redraw, chosen) {
    this.#chosen = chosen;
    this.#sheet = sheet;
    this.#redraw = redraw;
    sheet.element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.#stretch(STEP ** Math.max(-1, Math.min(1, -event.deltaY / 100)), { x: event.clientX, y: event.clientY });
    }, { passive: false });
  }

  /** The size to lay out for. Until the user zooms, that is the whole timetable, or as much as stays legible. */
  size(legibleWidth) {
    const { element, top, side } = this.#sheet;
    const width = Math.max(100, element.clientWidth - side.offsetWidth);
    const height = Math.max(100, element.clientHeight - top.offsetHeight);
    this.now = this.#zoom ?? { x: Math.max(1, legibleWidth / width), y: 1 };
    return { width: Math.floor(width * this.now.x), height: Math.floor(height * this.now.y) - 1, zoom: this.now.y };
  }

  zoomIn = () => this.#zoomBy(STEP);
  zoomOut = () => this.#zoomBy(1 / STEP);
  fit = () => this.#set({ x: 1, y: 1 });
  reset = () => this.#set(null);

  #zoomBy(factor) {
    const box = this.#chosen() && this.onScreen(this.#chosen());
    const at = box && centre({ x: box.x, y: box.y, w: box.width, h: box.height });
    const isInView = at && this.onPaper(at);
    this.#zoom = this.#zoomed(factor, isInView ? at : null);
    // Not all of a layout grows in proportion, so the anchor alone may lose it.
    this.#redraw(() => isInView && this.#chosen() && this.reveal([this.#chosen()]));
  }

  /** While the wheel turns the picture is only stretched, which is instant. It is laid out when the wheel rests. */
  #stretch(factor, at) {
    this.#zoom = this.#zoomed(factor, at);
    const [{ paper, top, side }, { across, down }] = [this.#sheet, this.#anchor];
    const [x, y] = [this.#zoom.x / this.now.x, this.#zoom.y / this.now.y];
    const transformOrigin = `${across * 100}% ${down * 100}%`;
    for (const [element, scale] of [[paper, `${x} ${y}`], [top, `${x} 1`], [side, `1 ${y}`]]) {
      Object.assign(element.style, { scale, transformOrigin, willChange: "scale" });
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#redraw, WHEEL_RESTS_AFTER);
  }

  /** What is under the pointer, or in the middle, will stay there. */
  #zoomed(factor, at) {
    const [{ x, y }, view, paper] = [this.#zoom ?? this.now, this.#view(), this.#sheet.paper.getBoundingClientRect()];
    at ??= { x: (view.left + view.right) / 2, y: (view.top + view.bottom) / 2 };
    this.#anchor ??= { at, across: (at.x - paper.left) / paper.width, down: (at.y - paper.top) / paper.height };
    const allowed = Math.min(factor, MOST / y);
    return { x: Math.max(1, x * allowed), y: Math.max(1, y * allowed) };
  }

  /** To be called after each painting. */
  settle() {
    if (!this.#anchor) return;
    for (const name of ["paper", "top", "side"]) Object.assign(this.#sheet[name].style, { scale: "", willChange: "" });
    const [{ at, across, down }, paper] = [this.#anchor, this.#sheet.paper.getBoundingClientRect()];
    this.#sheet.element.scrollBy(paper.left + across * paper.width - at.x, paper.top + down * paper.height - at.y);
    this.#anchor = null;
  }

  /** Scroll to the first of these pieces or cells, unless one of them can be seen already. */
  reveal(items) {
    const view = this.#view();
    const ways = items.map((item) => this.onScreen(item)).map(({ left, right, top, bottom }) =>
      [shortfall(left, right, view.left, view.right), shortfall(top, bottom, view.top, view.bottom)]);
    if (ways.length && ways.every(([x, y]) => x || y)) this.#sheet.element.scrollBy(...ways[0]);
  }

  onScreen({ x, y, w, h }) {
    const paper = this.#sheet.paper.getBoundingClientRect();
    return new DOMRect(paper.left + x, paper.top + y, w, h);
  }

  /** Where a point of the screen is on the paper, or null if the paper is not in view there. */
  onPaper({ x, y }) {
    const [view, paper] = [this.#view(), this.#sheet.paper.getBoundingClientRect()];
    const isInside = x >= view.left && x <= view.right && y >= view.top && y <= view.bottom;
    return isInside ? { x: x - paper.left, y: y - paper.top } : null;
  }

  /** Scroll a little if the point is at an edge. Says whether anything moved. */
  creep({ x, y }) {
    const [{ element }, view] = [this.#sheet, this.#view()];
    const whole = element.getBoundingClientRect();
    if (x < whole.left || x > whole.right || y < whole.top || y > whole.bottom) return false;
    const push = (at, low, high) => Math.max(-EDGE, Math.min(0, at - low)) + Math.max(0, at - high + EDGE / 2);
    const before = [element.scrollLeft, element.scrollTop];
    element.scrollBy(push(x, view.left, view.right) / 2, push(y, view.top, view.bottom) / 2);
    return element.scrollLeft !== before[0] || element.scrollTop !== before[1];
  }

  #set(zoom) {
    this.#zoom = zoom;
    this.#redraw();
  }

  /** The part of the screen that the headings leave for the paper. */
  #view() {
    const { element, top, side } = this.#sheet;
    const { left, top: y } = element.getBoundingClientRect();
    return {
      left: left + side.offsetWidth, right: left + element.clientWidth,
      top: y + top.offsetHeight, bottom: y + element.clientHeight,
    };
  }
}

function shortfall(start, end, low, high) {
  if (start < low - 1) return start - low - EDGE;
  return end > high + 1 ? Math.min(start - low, end - high + EDGE) : 0;
}
