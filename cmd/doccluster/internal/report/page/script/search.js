// Finding words in texts, whatever their case and accents.

const NOT_ASCII = /[\u0080-\uffff]/;
// In other scripts than these two, such a mark makes another letter.
const ACCENTS = /(?<=[a-zα-ω])[\u0300-\u036f]+/g;
// Vowel points and hamzas, which writers often leave out.
const VOWEL_POINTS = /[\u05b0-\u05bd\u064b-\u0655]/g;
// A soft hyphen, Arabic's stretching stroke, and the marks that make a sign an emoji.
const DECORATIONS = /\u00ad|\u0640|\u20e3|\p{Variation_Selector}/gu;
// These would otherwise become letters of the word before them.
const TRADE_MARKS = /[™℠]/g;
// Letters that people type as others, though Unicode gives them no accent to take off.
const PLAIN_LETTERS = {"’": "'", ς: "σ", ß: "ss", ł: "l", ø: "o", đ: "d", ı: "i", ё: "е", ک: "ك", ی: "ي"};
const UNPLAIN_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");
const WORD_LETTER = /[\p{L}\p{N}\p{M}_]/u;
// No space shows where a word of these scripts ends. Korean joins its particles on.
const UNSPACED_SCRIPTS = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"];
const UNSPACED_LETTER = new RegExp(`[${UNSPACED_SCRIPTS.map(name => `\\p{sc=${name}}`).join("")}ー]`, "u");

export function fold(text) {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  const apart = text.replace(TRADE_MARKS, "®").normalize("NFKD").toLowerCase();
  const bare = apart.replace(DECORATIONS, "").replace(ACCENTS, "").replace(VOWEL_POINTS, "");
  return bare.normalize("NFC").replace(UNPLAIN_LETTER, letter => PLAIN_LETTERS[letter]);
}

// Reports whether a letter would run on into one beside it.
function runsOn(letter = "") {
  return WORD_LETTER.test(letter) && !UNSPACED_LETTER.test(letter);
}

// A needle is a word or a phrase that is sought. With a star at its end, it may be the opening of a word.
export function needleOf(text) {
  const sought = fold(text).trim();
  const isOpening = /[^*]\*$/.test(sought);
  const letters = isOpening ? sought.slice(0, -1) : sought;
  const source = letters.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+");
  return {pattern: new RegExp(source, "g"), opens: runsOn(letters[0]), closes: !isOpening && runsOn(letters.at(-1))};
}

// Returns a needle for each word of a query, and for each phrase in quotation marks.
export function parseQuery(query) {
  const found = query.replace(/[“”„«»]/g, '"').matchAll(/"([^"]*)"?|[^\s"]+/g);
  return [...found].map(([word, phrase]) => phrase ?? word).filter(text => fold(text).trim() !== "").map(needleOf);
}

// Returns the first start and end of a needle in a folded text, from some place on, or null.
function nextHit({pattern, opens, closes}, text, from) {
  pattern.lastIndex = from;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [start, end] = [match.index, pattern.lastIndex];
    if (!(opens && runsOn(text[start - 1])) && !(closes && runsOn(text[end]))) return [start, end];
    pattern.lastIndex = start + 1;
  }
  return null;
}

export function hasAll(needles, foldedText) {
  return needles.every(needle => nextHit(needle, foldedText, 0));
}

// Returns a folded text, and a function from each place in that to its place in the text.
function foldInPlace(text) {
  if (!NOT_ASCII.test(text)) return [text.toLowerCase(), at => at];
  const pieces = [];
  const places = [];
  for (const {0: letter, index} of text.matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    const piece = fold(letter);
    pieces.push(piece);
    for (let n = 0; n < piece.length; n++) places.push(index);
  }
  return [pieces.join(""), at => places[at] ?? text.length];
}

// Returns the start and end of every hit in a text, in order.
export function hitsIn(text, needles) {
  if (needles.length === 0) return [];
  const [foldedText, placeOf] = foldInPlace(text);
  const hits = [];
  for (const needle of needles) {
    for (let hit = nextHit(needle, foldedText, 0); hit; hit = nextHit(needle, foldedText, hit[1])) {
      hits.push(hit.map(placeOf));
    }
  }
  return hits.sort((a, b) => a[0] - b[0]);
}
