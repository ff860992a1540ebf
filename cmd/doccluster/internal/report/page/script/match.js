// What a query finds: topics, terms and documents, each with the best matches first.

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

function folded(text) {
  return text.normalize("NFKC").toLowerCase();
}

function wordsOf(query) {
  return query.split(/\s+/);
}

// The lower the rank, the better the match. With none, it is Infinity.
function rankOf(term, query) {
  const rank = MATCHES.findIndex(matches => matches(folded(term), query));
  return rank < 0 ? Infinity : rank;
}

// Returns the items that have a rank. Equals keep their order.
function bestFirst(items, rank) {
  const ranked = items.map(item => ({item, rank: rank(item)}));
  const found = ranked.filter(entry => entry.rank < Infinity);
  found.sort((a, b) => a.rank - b.rank);
  return found.map(entry => entry.item);
}

function findTerms(query) {
  const vocabulary = (data.vocabulary ?? []).map(termOf);
  return bestFirst(vocabulary, t => rankOf(t.term, query));
}

// A topic is cluster c as a whole, or one of its subtopics.
const topics = data.clusters.flatMap((cluster, c) => [
  {c, group: cluster, terms: termsOf(cluster).map(t => t.term)},
  ...subtopicsOf(cluster).map(subtopic => ({c, subtopic, group: subtopic, terms: subtopic.terms ?? []})),
]);

function findTopics(query) {
  return bestFirst(topics, topic => {
    const asPhrase = topicRank(topic, query);
    const wordByWord = Math.max(...wordsOf(query).map(word => topicRank(topic, word)));
    return Math.min(asPhrase, TOPIC_RANKS + wordByWord);
  });
}

// A topic has this many ranks: one for each kind of match, in its name and in its terms.
const TOPIC_RANKS = 2 * MATCHES.length;

// Any match in the name beats one in the terms.
function topicRank({group, terms}, query) {
  const nameParts = [group.name, ...group.name.split(", "), ...group.name.split(/,? /)];
  const byName = nameParts.map(part => rankOf(part, query));
  const byTerm = terms.map(term => MATCHES.length + rankOf(term, query));
  return Math.min(...byName, ...byTerm);
}

const listedDocuments = topics.flatMap(topic =>
  documentsOf(topic.group).map(doc => ({...doc, topic, searched: folded(`${doc.id} ${doc.text}`)})));

function findDocuments(query) {
  const words = wordsOf(query);
  return bestFirst(listedDocuments, doc => documentRank(doc, query, words));
}

function documentRank({id, searched}, query, words) {
  if (!words.every(word => searched.includes(word))) return Infinity;
  const tests = [folded(id) === query, searched.includes(query), true];
  return tests.indexOf(true);
}
