// A small line chart with axes.

import { svg } from "../dom.js";
import { figure } from "../words.js";

const MARGIN = { top: 10, right: 12, bottom: 34 };
const LETTER_WIDTH = 6.4;

/**
 * Series are {points: [[x, y]], dashed}; each ends in a dot. The label says what a screen reader should hear.
 * The x axis starts at xMin and reaches at least xMax. With wholeX, its ticks are whole numbers.
 */
export function lineChart(series, options) {
  const { label, xLabel, xMin = 0, xMax = 0, wholeX = false, width = 336, height = 170 } = options;
  const points = series.flatMap((each) => each.points);
  const [xs, ys] = [0, 1].map((index) => points.map((point) => point[index]));
  const right = Math.max(xMax, ...xs) > xMin ? Math.max(xMax, ...xs) : xMin + 1;
  const across = ticks(xMin, right, width / 70, wholeX).filter((tick) => tick >= xMin && tick <= right);
  const up = points.length ? ticks(Math.min(...ys), Math.max(...ys), height / 45, ys.every(Number.isInteger)) : [0, 1];
  const left = 10 + LETTER_WIDTH * Math.max(...up.map((tick) => figure(tick).length));
  const x = scale(xMin, right, left, width - MARGIN.right);
  const y = scale(up[0], up.at(-1), height - MARGIN.bottom, MARGIN.top);
  const floor = y(up[0]);
  return svg("svg.chart", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
    up.map((tick) => [
      svg("line.rule", { x1: left, x2: x(right), y1: y(tick), y2: y(tick) }),
      points.length > 0 && svg("text", { x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, figure(tick)),
    ]),
    svg("line.axis", { x1: left, x2: x(right), y1: floor, y2: floor }),
    across.map((tick) => [
      svg("line.axis", { x1: x(tick), x2: x(tick), y1: floor, y2: floor + 4 }),
      svg("text", { x: x(tick), y: floor + 16, "text-anchor": "middle" }, figure(tick)),
    ]),
    svg("text", { x: x((xMin + right) / 2), y: height - 3, "text-anchor": "middle" }, xLabel),
    series.filter((each) => each.points.length).map((each) => curve(each, x, y)));
}

function curve({ points, dashed }, x, y) {
  const drawn = points.map(([across, up]) => [x(across), y(up)]);
  const [cx, cy] = drawn.at(-1);
  return svg("g.curve", { class: dashed ? "dashed" : null },
    svg("polyline", { points: drawn.join(" ") }), svg("circle", { cx, cy, r: 3 }));
}

function scale(low, high, from, to) {
  return (value) => Math.round(10 * (from + (to - from) * (value - low) / (high - low))) / 10;
}

/** About so many round numbers, from one at or below the low to one at or above the high. */
function ticks(low, high, wanted, whole) {
  const rough = ((high - low) || Math.abs(high) / 10 || 1) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(whole ? 1 : 0.01, power * [1, 2, 5, 10].find((each) => each * power >= rough));
  const first = Math.floor(low / step);
  const steps = Math.max(1, Math.ceil(high / step) - first);
  return Array.from({ length: steps + 1 }, (_, index) => (first + index) * step);
}
