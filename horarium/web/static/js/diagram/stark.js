// Where everything goes in the STARK diagram: time across, seats down. All lengths are in pixels.

import { roomName } from "../places.js";
import { count, figure, nameOf } from "../words.js";
import { cellKey, daysOf, meet, overlap, sum } from "./geometry.js";

const LEAST_ROW = 13;
const LEAST_OVERFLOW = 4;
const LEAST_PIECE = 3;
const LEGIBLE_COLUMN = 24;
const ROW_GAP = 3;
const MARGIN = 6;

export const stark = {
  name: "Seats",
  legibleWidth: ({ periods }) => periods.length * LEGIBLE_COLUMN + daysOf(periods).length * 4,
  layOut(store, marks, size) {
    const { periods, rooms } = store.problem;
    const [days, columns] = across(periods, size.width);
    const sittings = sittingsOf(store, marks);
    const rows = down(rooms.length ? rooms : [everyone(sittings)], size);
    const closed = new Set(marks.closures.flatMap((each) =>
      each.rooms.flatMap((room) => each.periods.map((period) => cellKey(period, room)))));
    const cells = columns.flatMap((column, index) => rows.map((row) => {
      const key = cellKey(column.period.id, row.room);
      const box = { x: column.x, y: row.y, w: column.w, h: Math.max(2, row.capacity * row.scale) };
      const place = { x: column.x, y: row.y, w: column.w + column.gap - 1, h: row.h - 1 };
      return { key, period: column.period.id, room: row.room, column: index, closed: closed.has(key), box, ...place };
    }));
    const rowOf = new Map(rows.map((row) => [row.room, row]));
    return {
      width: size.width, height: rows.at(-1).y + rows.at(-1).h + MARGIN, days, times: columns, rows, cells,
      cover: 0.86, pieces: sittings.map((each) => piece(each, columns, rowOf.get(each.room))),
    };
  },
};

/** Each period is as wide as it is long. One of unknown length is as wide as the longest. */
function across(periods, width) {
  const longest = Math.max(1, ...periods.map((each) => each.duration ?? 0));
  const lengthOf = (period) => period.duration || longest;
  const groups = daysOf(periods);
  const gap = Math.max(1, Math.min(14, width / periods.length / 12));
  const night = groups.length < periods.length ? gap * 1.5 : 0;
  const scale = (width - 2 * MARGIN - gap * periods.length - night * (groups.length - 1)) / sum(periods.map(lengthOf));
  const columns = [];
  let x = MARGIN;
  const days = groups.map((day) => {
    const left = x;
    for (const [slot, period] of day.entries()) {
      const w = Math.max(1, lengthOf(period) * scale);
      columns.push({ period, x, w, gap, scale, title: period.name, labels: timeLabels(period, slot) });
      x += w + gap;
    }
    x += night;
    const name = day[0].day_name;
    return { x: left, w: x - left - night - gap, title: name, labels: [name, ...shorter(name)] };
  });
  return [days.filter((each) => each.title), columns];
}

function shorter(day) {
  const words = day.split(" ");
  return words.length === 3 ? [words.slice(1).join(" "), words[1]] : [day.slice(0, 3)];
}

function timeLabels(period, slot) {
  if (period.start) return [period.start.slice(0, 5), String(Number(period.start.slice(0, 2)))];
  return period.day_name ? [nameOf(period), String(slot + 1)] : [period.name, period.id];
}

/** Boxes are to scale, but every row has room for its name and for a cost. */
function down(rooms, size) {
  const heights = (scale) => rooms.map((room) => Math.max(LEAST_ROW, room.capacity * scale + ROW_GAP));
  const wanted = Math.max(size.height, rooms.length * (LEAST_ROW + 5) * size.zoom) - 2 * MARGIN;
  let scale = wanted / Math.max(1, sum(rooms.map((room) => room.capacity)));
  for (let round = 0; round < 20; round++) scale *= Math.min(1, wanted / sum(heights(scale)));
  let y = MARGIN;
  return heights(scale).map((h, index) => {
    const { id, capacity } = rooms[index];
    const [label, isRoom] = [roomName(rooms[index], "Room"), id !== null];
    const title = isRoom ? `${label}: ${count(capacity, "seat")}` : "Each is as tall as its number of students";
    y += h;
    return { room: id, capacity, scale, y: y - h, h, label, title, note: isRoom ? figure(capacity) : "" };
  });
}

/** Without rooms there is one row, a little taller than the fullest period. */
function everyone(sittings) {
  const fullest = sittings.reduce((most, each) => Math.max(most, each.top + each.depth), 1);
  return { id: null, title: "Students", capacity: fullest * 1.04 };
}

/** One for each booking, stacked in its room. */
function sittingsOf(store, marks) {
  const { periods, rooms, activities } = store.problem;
  const position = new Map(periods.map((each, index) => [each.id, index]));
  // Where no capacity is at stake, the smallest are drawn large enough to be picked up.
  const least = rooms.length ? 0 : Math.max(1, sum(activities.map((each) => each.size)) / activities.length / 3);
  const sittings = store.state.placements.flatMap((placement) => {
    const activity = store.activity.get(placement.activity);
    const standIn = { room: rooms[0]?.id ?? null, seats: rooms.length ? 0 : activity.size, extra_time: 0 };
    const bookings = placement.rooms.length ? placement.rooms : [standIn];
    const isSplit = bookings.filter((each) => !each.extra_time).length > 1;
    return bookings.map((booking, part) => ({
      ...booking, activity, part, isSplit, depth: Math.max(least, booking.seats),
      column: position.get(placement.period),
      span: Object.hasOwn(marks.spans, activity.id) ? marks.spans[activity.id] : 1,
      delay: Object.hasOwn(marks.delays, activity.id) ? marks.delays[activity.id] : 0,
    }));
  });
  sittings.sort((a, b) => b.span - a.span || b.depth - a.depth);
  const boxes = new Map();
  for (const each of sittings) {
    const keys = Array.from({ length: each.span }, (_, step) => cellKey(each.column + step, each.room));
    stack(each, keys.flatMap((key) => boxes.get(key) ?? []));
    for (const key of keys) boxes.set(key, [...boxes.get(key) ?? [], each]);
  }
  return sittings;
}

/** It takes the first seats that are free in its weeks. Those who use them in other weeks stand beside it. */
function stack(sitting, others) {
  const collides = (other) => overlap(sitting.top, sitting.depth, other.top, other.depth);
  sitting.top = 0;
  for (const other of others.toSorted((a, b) => a.top - b.top)) {
    if (meet(sitting.activity, other.activity) && collides(other)) sitting.top = other.top + other.depth;
  }
  const beside = others.filter(collides);
  sitting.lane = 0;
  while (beside.some((other) => other.lane === sitting.lane)) sitting.lane++;
  const lanes = Math.max(sitting.lane + 1, ...beside.map((other) => other.lanes));
  for (const each of [sitting, ...beside]) each.lanes = lanes;
}

function piece(sitting, columns, row) {
  const { activity, span, lane, lanes, top, depth } = sitting;
  const [first, last] = [columns[sitting.column], columns[Math.min(sitting.column + span, columns.length) - 1]];
  const room = last.x + last.w - first.x;
  const isTimed = activity.duration && first.period.duration && activity.period_count === 1;
  const usual = isTimed ? activity.duration * first.scale : room + (activity.period_count - span) * last.w;
  const length = usual * (1 + sitting.extra_time / 100);
  const start = isTimed ? sitting.delay * first.scale : 0;
  const overX = lane === lanes - 1 ? excess(start + length - room) : 0;
  const overY = excess((top + depth - row.capacity) * row.scale);
  const share = Math.min(length, Math.max(0, room - start)) / lanes;
  const floor = row.y + row.capacity * row.scale;
  // One that is drawn larger than it is must not seem to overflow.
  const y = Math.min(row.y + top * row.scale, overY ? Infinity : Math.max(row.y, floor - LEAST_PIECE));
  return {
    key: `${sitting.part} ${activity.id}`, id: activity.id, part: sitting.part, column: sitting.column,
    period: first.period.id, room: sitting.room, extraTime: sitting.extra_time, isSplit: sitting.isSplit,
    x: first.x + Math.min(start, room) + share * lane, y,
    w: Math.max(LEAST_PIECE, share + overX), h: Math.max(LEAST_PIECE, overY ? floor + overY - y : depth * row.scale),
    overX, overY, labels: [activity.id, activity.title],
  };
}

/** One student too many must show, however small the scale. */
function excess(pixels) {
  return pixels > 1e-6 ? Math.max(LEAST_OVERFLOW, pixels) : 0;
}
