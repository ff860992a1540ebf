// The documents of a subtopic, or of a cluster that has none.

// A list starts short, so that what follows it stays in sight.
const FIRST_DOCUMENTS = 10;
const MORE_DOCUMENTS = 100;

function documentSection(group) {
  const documents = documentsOf(group);
  if (documents.length === 0) return null;
  const isSample = documents.length < group.size;
  return [
    html("h3", {}, capital(rowNoun) + "s"),
    isSample ? note(`A sample of ${count(documents.length)} of the ${count(group.size)}.`) : null,
    growingList(documents, FIRST_DOCUMENTS, MORE_DOCUMENTS, doc => documentLine(doc)),
  ];
}

// The remarks go under the text.
function documentLine({id, text}, ...remarks) {
  const body = html("div", {}, html("div", {dir: "auto"}, text), remarks);
  return html("div", {class: "document"}, aside(id), body);
}
