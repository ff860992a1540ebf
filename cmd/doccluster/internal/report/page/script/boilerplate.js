// The passages that were left out of the terms.

// The passages after this many are folded away.
const OPEN_PASSAGES = 5;

function drawBoilerplate() {
  const {passages, total, sample} = data.boilerplate;
  const lines = passages.map(passageLine);
  const section = byId("boilerplate");
  section.hidden = false;
  fill(section, {}, [
    html("h2", {}, "Passages left out"),
    note("They recur whatever the topic, so they give no terms; --keep-boilerplate keeps them. " +
      "Names, numbers and links may differ from one document to the next."),
    sample > 0 ? note(`The counts are those of a sample of ${count(sample)}.`) : null,
    lines.slice(0, OPEN_PASSAGES),
    foldedPassages(lines.slice(OPEN_PASSAGES)),
    total > passages.length ? note(`These are the commonest of ${count(total)}; --json lists them all.`) : null,
  ]);
}

function passageLine({text, documents}) {
  return html("div", {class: "passage"}, aside(counted(documents, rowNoun)), html("span", {dir: "auto"}, text));
}

function foldedPassages(lines) {
  if (lines.length === 0) return null;
  return html("details", {}, html("summary", {}, `${count(lines.length)} more`), lines);
}
