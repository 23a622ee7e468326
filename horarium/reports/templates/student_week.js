// A student's week by the clock. A page for each of thousands of students would be too much to publish.
const REM_AN_HOUR = 3.2;

function element(tag, className, style, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  Object.assign(made.style, style);
  made.append(...children);
  return made;
}

function weekOf(seats) {
  const meetings = seats.map(([event]) => ({ ...data.meetings[event], said: data.events[event] }))
    .filter((each) => each.end).sort((one, other) => one.start - other.start);
  if (!meetings.length) return "";
  const first = Math.floor(meetings[0].start / 60);
  const hours = Math.ceil(Math.max(...meetings.map((each) => each.end)) / 60) - first;
  const down = (minutes) => `${(minutes / 60) * REM_AN_HOUR}rem`;
  const box = ({ start, end, lane, cluster, said: [, time, code, title, room, weeks] }) => {
    const lines = [["strong", code], ["quiet", [time, room].filter(Boolean).join(" · ")], ["limit", weeks], ["", title]];
    const made = element("div", "card", {
      top: down(start - 60 * first), height: down(end - start),
      left: `${(100 * lane) / cluster.length}%`, width: `${100 / cluster.length}%`,
    }, ...lines.filter(([, text]) => text).map(([look, text]) => element("p", look, {}, text)));
    made.title = lines.map(([, text]) => text).filter(Boolean).join("\n");
    return made;
  };
  const labels = Array.from({ length: hours }, (_, hour) =>
    element("p", "quiet", { height: down(60) }, `${String(first + hour).padStart(2, "0")}:00`));
  const column = (day) => element("div", "column", { backgroundSize: `100% ${down(60)}` },
    ...inLanes(meetings.filter((each) => each.day === day)).map(box));
  return element("div", "diary", { gridTemplateColumns: `3.2rem repeat(${data.days.length}, 1fr)` },
    element("span", "", {}), ...data.days.map((day) => element("h3", "", {}, day)),
    element("div", "", {}, ...labels), ...data.days.map(column));
}

/** A cluster is the meetings that overlap, as the minute at which each of its lanes is free again. */
function inLanes(meetings) {
  let cluster = [];
  return meetings.map((each) => {
    if (cluster.every((free) => free <= each.start)) cluster = [];
    const found = cluster.findIndex((free) => free <= each.start);
    const lane = found < 0 ? cluster.length : found;
    cluster[lane] = each.end;
    return { ...each, lane, cluster };
  });
}
