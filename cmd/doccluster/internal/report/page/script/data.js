// What the page holds: a pageData of pagedata.go, and the packed pageDocuments of pagedocuments.go.

export const data = JSON.parse(document.getElementById("data").textContent);
export const [rowNoun, termNoun, topicNoun] = data.nouns;

// NONE is the topic of a document that has none, and the period of one with no date.
export const NONE = -1;
export const CLEAR_FIT = 0.5;

async function unpack(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) bytes[at] = letters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return JSON.parse(await new Response(stream).text());
}

const packed = await unpack(document.getElementById("packed").textContent);

// A document's part is the place in data.topics of its topic, before any edits.
export const documents = packed.ids.map((id, index) => ({
  index,
  id,
  text: packed.texts[index],
  opening: packed.openings[index],
  isCut: packed.areCut[index],
  part: packed.topics[index],
  subtopic: packed.subtopics[index],
  rival: packed.rivals[index],
  also: packed.also[index],
  reason: packed.reasons[index],
  confidence: packed.confidences[index],
  score: packed.scores[index],
  date: packed.dates[index],
  time: packed.times[index],
  period: packed.periods[index],
  group: packed.groups[index],
  x: packed.xs[index],
  y: packed.ys[index],
}));

export const isSample = documents.length < data.documents;
export const hasFurther = documents.some(doc => doc.also);
export const hasText = data.text !== "none";

// For each subtopic, the ways in which its documents write its terms.
export const formsOfTerms = packed.forms;
export const vocabulary = packed.vocabulary;
