// Numbers and words as a reader sees them.

export function count(n) {
  return n.toLocaleString("en");
}

export function counted(n, noun) {
  return `${count(n)} ${noun}${n === 1 ? "" : "s"}`;
}

// It never calls something 0% that is there.
export function percent(part, whole = 1) {
  const rounded = Math.round(100 * part / (whole || 1));
  return part > 0 && rounded === 0 ? "<1%" : `${rounded}%`;
}

// It rounds down, so that a weak fit never reads as 0.50.
export function hundredths(share) {
  const thousandths = Math.round(1000 * share);
  return (Math.floor(thousandths / 10) / 100).toFixed(2);
}

export function capital(word) {
  return word[0].toUpperCase() + word.slice(1);
}

export function clipped(text, length) {
  const letters = [...text];
  return letters.length > length ? letters.slice(0, length - 1).join("") + "…" : text;
}

// Keeps text that runs from right to left from reordering what is round it, where there is no element to.
export function isolated(text) {
  return `\u2068${text}\u2069`;
}

export function sum(numbers) {
  return numbers.reduce((total, n) => total + n, 0);
}

// Math.max takes only so many arguments.
export function highest(numbers) {
  return numbers.reduce((most, n) => Math.max(most, n), 0);
}

export function clamp(x, low, high) {
  return Math.max(low, Math.min(x, high));
}
