// The search among the selected terms.

// More would push the rest of the page out of sight.
const MOST_RESULTS = 12;
// A shorter term opens too many other words, and a longer ending makes another word.
const SHORTEST_STEM = 4;
const LONGEST_ENDING = 3;

// The ways in which a term can match, from the best to the worst.
const MATCHES = [
  (term, query) => term === query,
  (term, query) => term.startsWith(query),
  (term, query) => term.includes(query),
  isStemOf,
];

// A term is shown in one form, so "matches" should find "match" too.
function isStemOf(term, query) {
  if (term.length < SHORTEST_STEM) return false;
  if (query.length - term.length > LONGEST_ENDING) return false;
  const stem = term.replace(/[ey]$/, "");
  return query.startsWith(stem);
}

function drawSearch() {
  const prompt = `Search for a ${termNoun}`;
  setAttributes(byId("search"), {placeholder: prompt, "aria-label": prompt, oninput: search});
}

function search() {
  const query = byId("search").value.trim().normalize("NFKC").toLowerCase();
  const results = byId("results");
  results.hidden = !query;
  if (!query) return;

  const found = findTerms(query);
  const shown = found.slice(0, MOST_RESULTS).map(termOf);
  results.replaceChildren(html("div", {}, resultTable(shown), resultNote(found.length, shown.length)));
}

// Returns rows of the vocabulary, the best matches first.
function findTerms(query) {
  const byRank = MATCHES.map(() => []);
  for (const row of data.vocabulary) {
    const term = termOf(row).term.toLowerCase();
    const rank = MATCHES.findIndex(matches => matches(term, query));
    if (rank >= 0) byRank[rank].push(row);
  }
  return byRank.flat();
}

function resultTable(terms) {
  if (terms.length === 0) return null;
  return table([capital(termNoun), "R² all", "Inside", "Outside", "Marks"], terms.map(resultRow));
}

function resultRow(t) {
  return html("tr", {},
    cell(t.term),
    cell(t.r2.toFixed(3)),
    cell(percent(t.inside)),
    cell(percent(t.outside)),
    cell(clusterLink(t.cluster)),
  );
}

function resultNote(found, shown) {
  const number = found > 0 ? count(found) : "No";
  const noun = found === 1 ? "match" : "matches";
  let searched = `the ${count(data.selected)} selected ${termNoun}s`;
  if (data.vocabulary.length < data.selected) {
    searched = `the ${count(data.vocabulary.length)} best of ${searched}`;
  }
  const ending = found > shown ? `; the first ${shown} are shown.` : ".";
  return note(`${number} ${noun} among ${searched}${ending}`);
}
