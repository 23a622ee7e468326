const MOST_SHOWN = 20;
const data = JSON.parse(document.getElementById("data").textContent);
const students = data.students.map(([id, name, calendar, seats]) => (
  { id, name, calendar, seats, text: plain(`${id} ${name}`) }
));

function card({ id, name, calendar, seats }) {
  const section = document.getElementById("student").content.cloneNode(true);
  section.querySelector("h2").textContent = `${id} ${name}`;
  if (calendar) section.querySelector("a").href = calendar;
  else section.querySelector("a").remove();
  const rows = seats.map(([event, seat]) => {
    const [day, hours, code, title, room, note] = data.events[event];
    return [day, hours, code, title, room, seat, note];
  });
  const table = section.querySelector("table");
  if (data.meetings) table.before(weekOf(seats));
  if (rows.length) fill(table, rows);
  else table.replaceWith(table.dataset.empty);
  return section;
}

function fill(table, rows) {
  const headers = [...table.tHead.rows[0].cells];
  headers.forEach((header, column) => (header.hidden = !rows.some((row) => row[column])));
  for (const cells of rows) {
    const row = table.tBodies[0].insertRow();
    headers.forEach(({ hidden, className }, column) => {
      Object.assign(row.insertCell(), { hidden, className, textContent: cells[column] });
    });
  }
}

onSearch((words) => {
  // A whole id finds that student alone, so that a printout for S1 does not hold S10 too.
  const exact = students.filter(({ id }) => id.toLowerCase() === box.value.trim().toLowerCase());
  const hits = exact.length ? exact : students.filter(({ text }) => words.length && matches(text, words));
  document.getElementById("students").replaceChildren(...hits.slice(0, MOST_SHOWN).map(card));
  const more = hits.length > MOST_SHOWN ? `, the first ${MOST_SHOWN} shown` : "";
  found.textContent = words.length ? tally(hits.length) + more : "Type an id, or part of one.";
});
