// The chosen cluster: its subtopics, terms, neighbours and examples.

function drawDetail(c) {
  const cluster = data.clusters[c];
  const heading = html("h2", {}, clusterTitle(c), aside(` · ${counted(cluster.size, rowNoun)}${cluster.counts}`));
  const left = html("div", {}, termSection(cluster), neighbourSection(cluster));
  const right = html("div", {}, typicalSection(cluster), borderlineSection(cluster));
  const columns = html("div", {class: "pair"}, left, right);

  const detail = byId("detail");
  detail.setAttribute("style", tint(c));
  detail.replaceChildren();
  fill(detail, {}, [heading, subtopicSection(cluster), columns, ownDocuments(cluster)]);
}

// The documents of a divided cluster are under its subtopics.
function ownDocuments(cluster) {
  return cluster.subtopics ? null : documentSection(cluster);
}

function revealDetail() {
  const detail = byId("detail");
  detail.focus({preventScroll: true});
  detail.querySelector("#subtopics, table").scrollIntoView({block: "nearest"});
}

function termSection(cluster) {
  const terms = termsOf(cluster);
  const headings = [capital(termNoun), "", "R² here", "R² all", "Inside", "Outside"];
  const rows = terms.map(t => termRow(t, terms[0].score));
  const explanation =
    `R² is the share of a ${termNoun}'s variation explained by this ${clusterNoun} against the rest, ` +
    `or by all ${clusterNoun}s. Inside and outside are the shares of ${rowNoun}s that have it.`;
  return [html("h3", {}, capital(termNoun) + "s"), table(headings, rows), note(explanation)];
}

function termRow(t, bestScore) {
  return html("tr", {},
    cell(t.term),
    html("td", {class: "wide"}, bar(t.score / bestScore)),
    cell(t.score.toFixed(3)),
    cell(t.r2.toFixed(3)),
    cell(percent(t.inside)),
    cell(percent(t.outside)),
  );
}

function neighbourSection(cluster) {
  const neighbours = cluster.nearest ?? [];
  return [html("h3", {}, `Nearest ${clusterNoun}s`), neighbours.map(neighbourLine)];
}

function neighbourLine([other, likeness]) {
  return html("p", {}, clusterLink(other), aside(` likeness ${likeness.toFixed(2)}`));
}

function typicalSection(group) {
  const examples = group.typical ?? [];
  return [html("h3", {}, `Most typical ${rowNoun}s`), examples.map(example => quote(example))];
}

function borderlineSection(cluster) {
  if (!cluster.borderline) return null;
  const quotes = cluster.borderline.map(example => quote(example, " · next best ", clusterLink(example.rival)));
  return [html("h3", {}, `Borderline ${rowNoun}s`), quotes];
}

// The remarks follow the example's id and score.
function quote(example, ...remarks) {
  const source = html("div", {class: "note"}, `${example.id} · score ${example.score.toFixed(2)}`, remarks);
  const parts = example.parts ?? [];
  const text = html("div", {dir: "auto"}, parts.map(markEverySecond));
  return html("blockquote", {}, source, text);
}

function markEverySecond(part, at) {
  return at % 2 === 1 ? html("mark", {}, part) : part;
}
