// The search box, and what it shows.

// More of each kind would push the next out of sight.
const FIRST_RESULTS = 6;
const MORE_RESULTS = 50;
const MOST_TERM_RESULTS = 12;

function drawSearch() {
  const prompt = `Search names, ${termNoun}s and ${rowNoun}s`;
  setAttributes(byId("search"), {placeholder: prompt, "aria-label": prompt, oninput: search});
}

function search() {
  const query = folded(byId("search").value.trim());
  const results = byId("results");
  results.hidden = !query;
  if (!query) return;

  results.replaceChildren(topicResults(query), termResults(query), documentResults(query));
}

function resultBlock(id, title, ...children) {
  return html("div", {id}, html("h3", {}, title), children);
}

function matchesAmong(found, searched) {
  const number = found > 0 ? count(found) : "No";
  const noun = found === 1 ? "match" : "matches";
  return `${number} ${noun} among ${searched}`;
}

function topicLink({c, subtopic}) {
  return subtopic ? subtopicLink(c, subtopic) : clusterLink(c);
}

function topicResults(query) {
  const found = findTopics(query);
  const hasSubtopics = topics.length > data.clusters.length;
  const kinds = hasSubtopics ? `${clusterNoun}s and subtopics` : `${clusterNoun}s`;
  return resultBlock("found-topics", capital(kinds),
    growingList(found, FIRST_RESULTS, MORE_RESULTS, topicLine),
    note(matchesAmong(found.length, `their names and top ${termNoun}s.`)),
  );
}

function topicLine(topic) {
  return html("p", {}, topicLink(topic), aside(" " + counted(topic.group.size, rowNoun)));
}

function termResults(query) {
  const found = findTerms(query);
  const shown = found.slice(0, MOST_TERM_RESULTS);
  return resultBlock("found-terms", capital(termNoun) + "s", termTable(shown), termNote(found.length, shown.length));
}

function termTable(terms) {
  if (terms.length === 0) return null;
  return table([capital(termNoun), "R² all", "Inside", "Outside", "Marks"], terms.map(foundTermRow));
}

function foundTermRow(t) {
  return html("tr", {},
    cell(t.term),
    cell(t.r2.toFixed(3)),
    cell(percent(t.inside)),
    cell(percent(t.outside)),
    cell(clusterLink(t.cluster)),
  );
}

function termNote(found, shown) {
  const held = data.vocabulary?.length ?? 0;
  let searched = `the ${count(data.selected)} selected ${termNoun}s`;
  if (held < data.selected) {
    searched = `the ${count(held)} best of ${searched}`;
  }
  const ending = found > shown ? `; the first ${shown} are shown.` : ".";
  return note(matchesAmong(found, searched) + ending);
}

function documentResults(query) {
  const found = findDocuments(query);
  return resultBlock("found-documents", capital(rowNoun) + "s",
    growingList(found, FIRST_RESULTS, MORE_RESULTS, doc => documentLine(doc, topicLink(doc.topic))),
    note(matchesAmong(found.length, searchedDocuments())),
  );
}

function searchedDocuments() {
  const parts = listedDocuments.some(doc => doc.text !== "") ? "ids and opening words" : "ids";
  const sample = listedDocuments.length < data.placed ? "a sample of " : "";
  return `the ${parts} of ${sample}${counted(listedDocuments.length, rowNoun)}.`;
}
