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
