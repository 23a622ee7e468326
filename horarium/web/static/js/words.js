// Numbers and names as people read them.

const FIGURES = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const LISTS = new Intl.ListFormat("en-GB");

export function figure(number) {
  return FIGURES.format(number).replace("-", "−");
}

/** "+12", "−3" or "0": the sign says better or worse without colour. */
export function signed(number) {
  return (number > 0 ? "+" : "") + figure(number);
}

export function count(number, noun, nouns = `${noun}s`) {
  return `${figure(number)} ${number === 1 ? noun : nouns}`;
}

export function listing(names, most = 5) {
  const shown = names.length > most ? [...names.slice(0, most), `${figure(names.length - most)} more`] : names;
  return LISTS.format(shown);
}

export function nameOf(entity) {
  return entity.title || entity.id;
}

/** The first few, from a list of entities. */
export function namesOf(ids, entities) {
  return listing(entities.filter((each) => ids.includes(each.id)).map(nameOf), 3);
}

/** So many exams, classes or whatever this problem calls its activities. */
export function counted(number, { noun, nouns }) {
  return count(number, noun, nouns);
}

export function capital(text) {
  return text[0].toUpperCase() + text.slice(1);
}

/** A bare number would not say what it names. */
export function spelt(noun, name) {
  return /^\d+$/.test(name) ? `${noun} ${name}` : name;
}

export function weekRanges(weeks) {
  const starts = weeks.filter((week) => !weeks.includes(week - 1)).sort((a, b) => a - b);
  const end = (week) => (weeks.includes(week + 1) ? end(week + 1) : week);
  return starts.map((week) => (end(week) > week ? `${week}–${end(week)}` : week)).join(", ");
}

export function when(time) {
  return new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}
