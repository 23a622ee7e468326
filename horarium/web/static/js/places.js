// Where an activity is, and how that changed, in the same words in every view.

import { figure, nameOf, spelt } from "./words.js";

/** By the server's names for the kinds of change. */
export const CHANGES = {
  added: "placed", moved: "moved", "re-roomed": "given other rooms", "seats changed": "reseated",
  "students changed": "given other students", unplaced: "unplaced",
  removed: "removed",
};

export function roomName(room, word = "room") {
  return spelt(word, nameOf(room));
}

export function roomsInWords(store, { rooms }) {
  const room = ({ room: id, seats, extra_time: extra }) => roomName(store.room.get(id))
    + (rooms.length > 1 || extra ? ` (${figure(seats)}${extra ? `, ${extra}% extra time` : ""})` : "");
  return rooms.map(room).join(" + ");
}

export function placeInWords(store, placement) {
  if (!placement) return "unplaced";
  return [store.period.get(placement.period).name, roomsInWords(store, placement)].filter(Boolean).join(", ");
}
