// Where everything goes in the week by the clock, for classes that have meeting patterns of their own.
// A class is drawn on each of its days. What the filters leave out is not drawn.

import { roomName } from "../places.js";
import { nameOf, spelt, weekRanges } from "../words.js";
import { sum } from "./geometry.js";
import { inLanes, INSET, LEAST_LANE, LEAST_ROW, LINE, listed, stretched } from "./week.js";

const HOUR = 60;
const NARROWEST_LANE = 30;

export const diary = {
  name: "Week",
  legibleWidth: ({ days }) => days.length * 2 * LEAST_LANE,
  layOut(store, marks, size, { shown, room, week }) {
    const placed = store.state.placements
      .map((placement) => ({ placement, ...when(store.period.get(placement.period)) }));
    // The frame is that of all that is placed, so that it holds still under the filters.
    const frame = placed.length ? placed : store.problem.periods.map(when);
    const days = store.problem.days.filter(({ number }) => frame.some((each) => each.days.includes(number)));
    const first = Math.floor(Math.min(...frame.map((each) => each.row)) / HOUR);
    const hours = Array.from(
      { length: Math.ceil(Math.max(...frame.map((each) => each.row + each.span)) / HOUR) - first }, (_, n) => first + n);
    const w = size.width / days.length;
    const drawn = placed.filter(({ placement }) => shown?.has(placement.activity) !== false);
    const classes = days.map(({ number }) => inLanes(drawn.filter((each) => each.days.includes(number))));
    const isCrowded = classes.flat().some((each) => w / each.lanes < NARROWEST_LANE);

    // Where lanes would be too narrow to read, each hour lists the classes that start in it.
    const byHour = classes.map((day) =>
      day.map((each) => ({ ...each, row: Math.floor(each.row / HOUR) - first, span: 1 })));
    const across = Math.max(1, Math.floor(w / LEAST_LANE));
    const lines = (row) =>
      Math.max(...byHour.map((day) => Math.ceil(day.filter((each) => each.row === row).length / across)));
    const needs = hours.map((_, row) => Math.max(LEAST_ROW, isCrowded ? lines(row) * LINE + 2 * INSET : 0));
    const rows = stretched(needs, size)
      .map((row, n) => ({ ...row, label: `${String(hours[n]).padStart(2, "0")}:00`, note: "" }));
    const down = (minute) => {
      const at = Math.max(0, Math.min(rows.length, minute / HOUR - first));
      const row = Math.min(rows.length - 1, Math.floor(at));
      return rows[row].y + (at - row) * rows[row].h;
    };
    const stretch = ({ row, span }) => ({ y: down(row), h: down(row + span) - down(row) - 1 });

    const pieces = days.flatMap(({ number }, column) => {
      const band = { x: column * w + INSET, w: w - 1 - 2 * INSET };
      const places = isCrowded ? listed(byHour[column], band, rows, across) : classes[column].map((each) => ({
        placement: each.placement, ...stretch(each),
        x: band.x + (each.lane * band.w) / each.lanes, w: band.w / each.lanes - 1,
      }));
      return places.map((place) => piece(place, number, column, store));
    });
    const closures = marks.closures.filter((each) => each.rooms.includes(room))
      .flatMap((each) => each.periods.map((id) => when(store.period.get(id))))
      .filter(({ weeks }) => !week || !weeks.length || weeks.includes(week));
    const cells = days.flatMap(({ number }, column) => [
      ...rows.map(({ y, h }) => ({ box: { x: column * w, y, w: w - 1, h: h - 1 } })),
      ...closures.filter((each) => each.days.includes(number))
        .map((each) => ({ closed: true, box: { x: column * w, w: w - 1, ...stretch(each) } }))
        .filter(({ box }) => box.h > 0),
    ]);
    const heading = ({ name }, column) => ({ x: column * w, w, title: name, labels: [name, name.slice(0, 3)] });
    const height = sum(rows.map((row) => row.h));
    return { width: size.width, height, days: days.map(heading), times: [], rows, cells, pieces, cover: 0 };
  },
};

/** Lanes are shared out by rows, which here are minutes. */
function when({ days, weeks, start, duration }) {
  const [hour, minute] = start.split(":").map(Number);
  return { days, weeks, row: hour * HOUR + minute, span: duration ?? HOUR };
}

function piece({ placement, ...place }, day, column, store) {
  const { id, title, course } = store.activity.get(placement.activity);
  const { days, weeks, start, end } = store.period.get(placement.period);
  const isPartTerm = weeks.length > 0 && weeks.length < store.problem.weeks;
  const rooms = placement.rooms.map((each) => roomName(store.room.get(each.room))).join(", ");
  const isInItsId = id.startsWith(course) && !/^\d+$/.test(id);
  const ofCourse = course && !isInItsId ? spelt("course", nameOf(store.course.get(course))) : "";
  return {
    ...place, key: `${day} ${id}`, id, column, period: placement.period, room: null, overX: 0, overY: 0,
    part: days.indexOf(day), isRepeat: true, isSplit: false, isPartTerm,
    labels: [id, [ofCourse, rooms].filter(Boolean).join(" · "), `${start.slice(0, 5)}–${end?.slice(0, 5) ?? ""}`,
      isPartTerm ? `${weeks.length > 1 ? "weeks" : "week"} ${weekRanges(weeks)}` : "", title],
  };
}
