// Activities and targets in words, for the tooltip and for screen readers.

import { h } from "../dom.js";
import { placeInWords, roomName, roomsInWords } from "../places.js";
import { count, figure, nameOf, namesOf, signed, spelt, weekRanges } from "../words.js";

const MOST_FAULTS = 3;
const MOST_PARTS = 4;

export function fullName(id, store) {
  const { title } = store.activity.get(id);
  return title && title !== id ? `${id} ${title}` : id;
}

/** Its students, and for a section its course and its limit. */
export function makeUp(id, store) {
  const { size, course, limit } = store.activity.get(id);
  const enrolled = Object.hasOwn(store.state.enrolled, id) ? store.state.enrolled[id] : 0;
  return [course && spelt("course", nameOf(store.course.get(course))),
    count(size + enrolled, "student") + (limit === null ? "" : ` of at most ${figure(limit)}`)];
}

export function placeName({ period, room }, store) {
  return store.period.get(period).name + (room === null ? "" : `, ${roomName(store.room.get(room))}`);
}

function whereabouts(id, store) {
  return store.placement.has(id) ? placeInWords(store, store.placement.get(id)) : "";
}

function holds(id, store) {
  return [store.pins.has(id) && "Pinned", store.fixed.has(id) && "Fixed by a rule"].filter(Boolean);
}

export function spoken(id, store, marks) {
  const fault = marks.faultsOf.has(id) ? ["Breaks a hard rule"] : [];
  return [fullName(id, store), whereabouts(id, store), ...holds(id, store), ...fault].join(". ");
}

export function aboutActivity(id, store, marks) {
  const { duration, period_count: periods, weeks, department, staff, groups } = store.activity.get(id);
  const { problem } = store;
  const facts = [...makeUp(id, store), duration && `${duration} min`, periods > 1 && count(periods, "period"),
    weeks.length && `weeks ${weekRanges(weeks)}`];
  const people = [namesOf([department], problem.departments), namesOf(staff, problem.staff),
    namesOf(groups, problem.groups)];
  const [faults, near] = [marks.faultsOf.get(id) ?? [], marks.near.filter((each) => each.ends.includes(id))];
  const cost = near.reduce((total, each) => total + each.cost, 0);
  const nearInWords = problem.has_sections ? `Student conflicts with ${count(near.length, "class", "classes")}`
    : count(near.length, "near-clash", "near-clashes");
  return [
    h("b", fullName(id, store)), h("p", whereabouts(id, store)),
    [facts, people, holds(id, store)].map((words) => h("p.quiet", words.filter(Boolean).join(" · "))),
    faults.slice(0, MOST_FAULTS).map((each) => h("p.bad", `✕ ${each.sentence}`)),
    faults.length > MOST_FAULTS && h("p.bad", `and ${faults.length - MOST_FAULTS} more`),
    near.length > 0 && h("p", `${nearInWords}, costing ${figure(cost)}`),
  ];
}

/** A cost is a number, null if barred, or undefined while it is being worked out. */
export function verdict(cost) {
  if (cost === undefined) return "Working out the cost…";
  if (cost === null) return "Barred";
  return cost ? `${cost < 0 ? "Better" : "Worse"}: cost ${signed(cost)}` : "No change in cost";
}

/** The lines that say why, from the server's account of one target. */
export function reasons(target, cell, store) {
  if (target.bars) {
    const more = target.bars - target.reasons.length;
    const lines = target.reasons.map((each) => h("p", h("span.quiet", `${each.rule}: `), each.sentence));
    return more ? [...lines, h("p.quiet", `and ${count(more, "more violation")}`)] : lines;
  }
  const isPlain = target.placements.length === 1 && target.placements[0].rooms.length <= (cell.room === null ? 0 : 1);
  const seated = isPlain ? [] : target.placements.slice(0, MOST_PARTS);
  return [
    ...target.hard < 0 ? [h("p.good", `✓ Mends ${count(-target.hard, "hard violation")}`)] : [],
    ...target.parts.slice(0, MOST_PARTS).map((each) => h("p", `${signed(each.cost)} ${each.rule}`)),
    ...seated.filter((each) => each.rooms.length)
      .map((each) => h("p.quiet", `${each.activity} in ${roomsInWords(store, each)}`)),
  ];
}
