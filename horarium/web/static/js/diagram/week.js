// Where everything goes in the week grid: days across, times down. What the filters leave out is not drawn.

import { listing, nameOf } from "../words.js";
import { cellKey, daysOf, overlap, sum } from "./geometry.js";

export const LEAST_LANE = 58;
export const LEAST_ROW = 34;
export const LINE = 15;
export const INSET = 2;

export const week = {
  name: "Week",
  legibleWidth: ({ periods }) => daysOf(periods).length * 2 * LEAST_LANE,
  layOut(store, marks, size, { shown, room }) {
    const days = daysOf(store.problem.periods);
    const w = size.width / days.length;
    const [labels, rowOf] = slots(days);
    const classes = days.map((day) => inLanes(classesOn(day, store, marks, shown).map((each) => inRows(each, rowOf))));
    const isCrowded = classes.flat().some((each) => w / each.lanes < LEAST_LANE);
    const lines = (row, across) => Math.max(...classes.map((day) => Math.ceil(day.filter(inRow(row)).length / across)));
    const heights = (across) =>
      labels.map((_, row) => Math.max(LEAST_ROW, isCrowded ? lines(row, across) * LINE + 2 * INSET : 0));
    // As few abreast as the height allows, so that names are cut as little as may be.
    let across = 1;
    while ((across + 1) * (LEAST_LANE + 20) <= w && sum(heights(across)) > size.height) across++;
    const needs = heights(across);
    const rows = stretched(needs, size).map((row, index) => ({ ...row, label: labels[index], note: "" }));
    const cells = days.flatMap((day, column) => day.map((period) => {
      const box = { x: column * w, y: rows[rowOf.get(period.id)].y, w: w - 1, h: rows[rowOf.get(period.id)].h - 1 };
      const closed = marks.closures.some((each) => each.rooms.includes(room) && each.periods.includes(period.id));
      return { key: cellKey(period.id, room), period: period.id, room, column, closed, box, ...box };
    }));
    const pieces = classes.flatMap((day, column) => {
      const band = { x: column * w + INSET, w: w - 1 - 2 * INSET };
      const places = isCrowded ? listed(day, band, rows, across) : day.map((each) => spanning(each, band, rows));
      return places.map((place) => piece(place, column, room, store));
    });
    const heading = ([{ day_name: name }], column) => ({ x: column * w, w, title: name, labels: [name, name.slice(0, 3)] });
    const height = sum(rows.map((row) => row.h));
    return { width: size.width, height, days: days.map(heading), times: [], rows, cells, pieces, cover: 0.7 };
  },
};

/** A row for each starting time or, without a clock, for each place in the day. */
function slots(days) {
  const isTimed = days.every((day) => new Set(day.map((each) => each.start).filter(Boolean)).size === day.length);
  const named = days.flatMap((day) =>
    day.map((period, slot) => [period.id, isTimed ? period.start.slice(0, 5) : `Period ${slot + 1}`]));
  const labels = [...new Set(named.map(([, label]) => label))];
  if (isTimed) labels.sort();
  return [labels, new Map(named.map(([id, label]) => [id, labels.indexOf(label)]))];
}

export function stretched(needs, size) {
  const spare = Math.max(0, Math.max(size.height, needs.length * LEAST_ROW * size.zoom) - sum(needs)) / needs.length;
  let y = 0;
  return needs.map((need) => ({ y: (y += need + spare) - need - spare, h: need + spare }));
}

function classesOn(day, store, marks, shown) {
  return store.state.placements.flatMap((placement) => {
    const slot = day.findIndex((period) => period.id === placement.period);
    if (slot < 0 || shown?.has(placement.activity) === false) return [];
    const span = Object.hasOwn(marks.spans, placement.activity) ? marks.spans[placement.activity] : 1;
    return [{ placement, run: day.slice(slot, slot + span) }];
  });
}

function inRows({ placement, run }, rowOf) {
  const row = rowOf.get(run[0].id);
  return { placement, row, span: rowOf.get(run.at(-1).id) - row + 1 };
}

/** As in a diary: classes that overlap share the width of their day. */
export function inLanes(classes) {
  const laid = classes.map((each) => ({ ...each, lane: 0 })).sort((a, b) => a.row - b.row || b.span - a.span);
  let cluster = [];
  for (const each of laid) {
    const met = cluster.filter((other) => overlap(each.row, each.span, other.row, other.span));
    while (met.some((other) => other.lane === each.lane)) each.lane++;
    cluster = met.length ? [...cluster, each] : [each];
    const lanes = 1 + Math.max(...cluster.map((other) => other.lane));
    for (const other of cluster) other.lanes = lanes;
  }
  return laid;
}

function inRow(row) {
  return (each) => overlap(each.row, each.span, row, 1);
}

function spanning({ placement, row, span, lane, lanes }, band, rows) {
  const [first, last, w] = [rows[row], rows[row + span - 1], band.w / lanes];
  const h = last.y + last.h - first.y - 1 - 2 * INSET;
  return { placement, part: 0, x: band.x + lane * w, y: first.y + INSET, w: w - 1, h };
}

/** Where lanes would be too narrow to read, each period lists its classes, and a long one is listed again. */
export function listed(day, band, rows, across) {
  const w = band.w / across;
  return rows.flatMap(({ y }, row) => day.filter(inRow(row)).map((each, index) => ({
    placement: each.placement, part: row - each.row,
    x: band.x + (index % across) * w, y: y + INSET + Math.floor(index / across) * LINE, w: w - 1, h: LINE - 1,
  })));
}

function piece({ placement, ...place }, column, room, store) {
  const { id, title } = store.activity.get(placement.activity);
  const rooms = listing(placement.rooms.map((each) => nameOf(store.room.get(each.room))));
  return {
    ...place, key: `${place.part} ${id}`, id, column, period: placement.period, room, overX: 0, overY: 0,
    isSplit: placement.rooms.filter((each) => !each.extra_time).length > 1, isSequel: place.part > 0,
    labels: [place.part ? `↳ ${id}` : id, rooms, title],
  };
}
