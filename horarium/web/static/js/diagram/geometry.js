// What the two layouts, and the ways of moving about them, have in common.
//
// A layout has a width and a height; headings (days, times and rows); cells, which are the targets of a drag; and
// pieces, which are the activities. Cells and pieces have x, y, w, h, a key, a column, a period and a room or null.
// Its cover, from 0 to 1, is how far the costs of a drag hide the pieces.

export function cellKey(period, room) {
  return JSON.stringify([period, room]);
}

export function sum(numbers) {
  return numbers.reduce((total, each) => total + each, 0);
}

export function daysOf(periods) {
  const days = [];
  for (const period of periods) (days[period.day] ??= []).push(period);
  return days.filter(Boolean);
}

export function meet(one, other) {
  return !one.weeks.length || !other.weeks.length || one.weeks.some((week) => other.weeks.includes(week));
}

export function overlap(start, length, otherStart, otherLength) {
  return start < otherStart + otherLength - 1e-9 && otherStart < start + length - 1e-9;
}

export function centre({ x, y, w, h }) {
  return { x: x + w / 2, y: y + h / 2 };
}

export function frame({ x, y, w, h }) {
  return { left: `${x}px`, top: `${y}px`, width: `${w}px`, height: `${h}px` };
}

/** The cell at a point, or else the nearest within a few pixels, so that the gaps between cells do not flicker. */
export function cellAt(cells, { x, y }) {
  const away = (cell) => Math.max(cell.x - x, x - cell.x - cell.w, cell.y - y, y - cell.y - cell.h);
  const nearest = least(cells, away);
  return nearest && away(nearest) < 12 ? nearest : null;
}

export function least(items, measure) {
  return items.reduce((best, each) => (!best || measure(each) < measure(best) ? each : best), null);
}

/** Where a key leads. Down goes on into the next column, so that nothing is out of reach. */
export function step(items, from, key) {
  const inOrder = items.toSorted((a, b) => a.column - b.column || a.y - b.y || a.x - b.x);
  const index = inOrder.findIndex((each) => each.key === from?.key);
  if (key === "End") return inOrder.at(-1);
  if (key === "Home" || !from) return inOrder[0];
  if (index < 0) return least(items, (each) => Math.hypot(each.x - from.x, each.y - from.y));
  if (key === "ArrowDown" || key === "ArrowUp") return inOrder[index + (key === "ArrowDown" ? 1 : -1)] ?? from;
  const next = key === "ArrowRight"
    ? inOrder.find((each) => each.column > from.column)
    : inOrder.findLast((each) => each.column < from.column);
  const beside = inOrder.filter((each) => each.column === next?.column);
  return least(beside, (each) => Math.abs(centre(each).y - centre(from).y)) ?? from;
}

export const STEPS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Home", "End"];
