// What an update has found that is new.

function drawNews() {
  const {topics, rising} = data.news;
  const section = byId("news");
  section.hidden = false;
  fill(section, {}, [
    html("h2", {}, "What is new"),
    topics.length > 0 ? topics.map(newTopic) : html("p", {}, "No new subject was found."),
    html("h3", {}, "Rising terms"),
    rising.length > 0 ? risingTable(rising) : html("p", {}, "No term is rising."),
  ]);
}

function newTopic({title, size, terms, typical}) {
  return [
    html("h3", {dir: "auto"}, title, aside(` · ${size}`)),
    html("p", {dir: "auto"}, terms.join(", ")),
    typical.map(([id, text]) => documentLine({id, text})),
  ];
}

function risingTable(rising) {
  const rows = rising.map(({term, documents, expected, before}) =>
    html("tr", {}, [term, count(documents), expected.toFixed(1), count(before)].map(cell)));
  return table(["Term", "New documents with it", "Expected", "Earlier documents with it"], rows);
}
