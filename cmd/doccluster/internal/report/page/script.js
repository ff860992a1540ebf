"use strict";
// Users' text enters the page only as text nodes, never as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const [rowNoun, termNoun, clusterNoun] = data.nouns;
const $ = id => document.getElementById(id);
const count = n => n.toLocaleString("en");
const percent = x => x > 0 && x < 0.005 ? "<1%" : Math.round(100 * x) + "%";
const capital = s => s[0].toUpperCase() + s.slice(1);
const tint = c => `--color: var(--c${data.clusters[c].color})`;
const termOf = ([term, cluster, r2, score, inside, outside]) => ({term, cluster, r2, score, inside, outside});

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(2)) if (child) node.append(child);
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const note = text => html("p", {class: "note"}, text);
const bar = share => html("span", {class: "bar", style: `width: ${100 * share}%`});
const title = c => html("span", {style: tint(c)}, html("span", {class: "badge"}, String(c)), html("span", {class: "name", dir: "auto"}, data.clusters[c].name));
const link = c => html("button", {onclick: () => choose(c, true)}, title(c));
const table = (heads, rows, attributes = {}) => html("div", {class: "scroll", tabindex: 0}, html("table", attributes,
  html("thead", {}, html("tr", {}, heads.map(h => html("th", {scope: "col"}, h)))), html("tbody", {}, rows)));
const cells = values => values.map(v => html("td", {}, v));

function drawSummary() {
  fill($("summary"), {}, [
    [data.headline, data.verdict, data.unplaced].map(line => line && html("p", {}, line)),
    data.warnings.map(w => html("p", {class: "warning"}, "Warning: " + w)),
  ]);
  fill($("search"), {placeholder: `Search for a ${termNoun}`, "aria-label": `Search for a ${termNoun}`, oninput: search}, []);
}

function drawList() {
  $("list-title").textContent = capital(clusterNoun) + "s";
  fill($("list"), {onkeydown: step}, data.clusters.map((cluster, c) => html("button", {style: tint(c), onclick: () => choose(c, true)},
    title(c),
    html("span", {class: "note"}, `${count(cluster.size)} · ${percent(cluster.size / data.documents)}`),
    bar(cluster.size / data.clusters[0].size),
    data.clusters.length <= 8 && html("span", {class: "note terms"},
      (cluster.terms ?? []).slice(clusterNoun === "group" ? 0 : 3, 10).map(t => t[0]).join(", ")))));
}

// The list is one tab stop, and the arrow keys move within it.
function step(event) {
  const buttons = [...$("list").children], at = buttons.indexOf(document.activeElement);
  const to = {ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1}[event.key];
  if (!buttons[to]) return;
  event.preventDefault();
  choose(to, false);
  buttons[to].focus();
}

function drawMap() {
  const edge = (pick, axis, sign) => pick(...data.clusters.map(d => d[axis] + sign * 1.1 * d.r));
  const left = edge(Math.min, "x", -1), top = edge(Math.min, "y", -1);
  const width = edge(Math.max, "x", 1) - left, height = edge(Math.max, "y", 1) - top;
  const scale = Math.min(540 / width, 430 / height), points = data.points ?? [];
  const at = p => ({cx: (p.x - left) * scale, cy: (p.y - top) * scale});
  const dot = Math.max(1.3, Math.min(4, 0.55 * scale / Math.sqrt(points.length)));
  const groups = data.clusters.map((d, c) => svg("g", {style: tint(c), onclick: () => choose(c, true)},
    svg("circle", {class: "disc", ...at(d), r: 1.07 * d.r * scale}, svg("title", {}, `${c}: ${d.name}`))));
  for (const p of points) groups[p.c].append(svg("circle", {...at(p), r: dot}, svg("title", {}, p.t)));
  data.clusters.forEach((d, c) => {
    const word = d.name.split(",")[0], roomy = d.r * scale > 4 * word.length + 14;
    groups[c].append(svg("text", {x: at(d).cx, y: at(d).cy, style: `font-size: ${roomy ? 14 : 12}px`}, roomy ? `${c} ${word}` : String(c)));
  });
  const sampled = points.length < data.placed ? ` It shows a sample of ${count(points.length)} of the ${count(data.documents)}.` : "";
  $("map").append(
    svg("svg", {viewBox: `0 0 ${width * scale} ${height * scale}`, role: "img", "aria-label": `Map of the ${rowNoun}s by ${clusterNoun}`}, groups),
    note(`A dot is a ${rowNoun}.${sampled} Like ${clusterNoun}s lie close. Clear-cut ${rowNoun}s are in the middle of theirs, and borderline ones face their second choice.`));
}

function example(e, borderline) {
  return html("blockquote", {},
    html("div", {class: "note"}, `${e.id} · score ${e.score.toFixed(2)}`, borderline && [" · next best ", link(e.rival)]),
    html("div", {dir: "auto"}, (e.parts ?? []).map((part, i) => i % 2 ? html("mark", {}, part) : part)));
}

function choose(c, reveal) {
  [...$("list").children].forEach((b, i) => fill(b, {"aria-pressed": i === c, tabindex: i === c ? 0 : -1}, []));
  document.querySelectorAll("#map g").forEach((g, i) => g.classList.toggle("chosen", i === c));
  const cluster = data.clusters[c], terms = (cluster.terms ?? []).map(termOf);
  $("detail").setAttribute("style", tint(c));
  $("detail").replaceChildren(
    html("h2", {}, title(c), html("span", {class: "note"}, ` · ${count(cluster.size)} ${rowNoun}s`)),
    html("div", {class: "pair"},
      html("div", {},
        html("h3", {}, capital(termNoun) + "s"),
        table([capital(termNoun), "", "R² here", "R² all", "Inside", "Outside"], terms.map(t => html("tr", {},
          cells([t.term]), html("td", {class: "wide"}, bar(t.score / terms[0].score)),
          cells([t.score.toFixed(3), t.r2.toFixed(3), percent(t.inside), percent(t.outside)])))),
        note(`R² is the share of a ${termNoun}'s variation explained by this ${clusterNoun} against the rest, or by all ${clusterNoun}s. ` +
          `Inside and outside are the shares of ${rowNoun}s that have it.`),
        html("h3", {}, `Nearest ${clusterNoun}s`),
        (cluster.nearest ?? []).map(([other, likeness]) => html("p", {}, link(other), html("span", {class: "note"}, ` likeness ${likeness.toFixed(2)}`)))),
      html("div", {},
        html("h3", {}, `Most typical ${rowNoun}s`), (cluster.typical ?? []).map(e => example(e, false)),
        cluster.borderline && [html("h3", {}, `Borderline ${rowNoun}s`), ...cluster.borderline.map(e => example(e, true))])));
  if (!reveal) return;
  $("detail").focus({preventScroll: true});
  $("detail").querySelector("table").scrollIntoView({block: "nearest"});
}

function search() {
  const query = $("search").value.trim().normalize("NFKC").toLowerCase();
  $("results").hidden = !query;
  if (!query) return;
  // A term is shown in one form, so "matches" should find "match" too.
  const rank = term => term === query ? 0 : term.startsWith(query) ? 1 : term.includes(query) ? 2 :
    term.length > 3 && query.length - term.length < 4 && query.startsWith(term.replace(/[ey]$/, "")) ? 3 : 4;
  const found = data.vocabulary.map(row => [rank(row[0].toLowerCase()), row]).filter(([r]) => r < 4).sort((a, b) => a[0] - b[0]);
  const shown = found.slice(0, 12).map(([, row]) => termOf(row));
  const among = data.vocabulary.length < data.selected ? `the ${count(data.vocabulary.length)} best of the` : "the";
  $("results").replaceChildren(html("div", {},
    shown.length > 0 && table([capital(termNoun), "R² all", "Inside", "Outside", "Marks"], shown.map(t => html("tr", {},
      cells([t.term, t.r2.toFixed(3), percent(t.inside), percent(t.outside), link(t.cluster)])))),
    note(`${found.length ? count(found.length) : "No"} ${found.length === 1 ? "match" : "matches"} among ${among} ${count(data.selected)} selected ${termNoun}s` +
      (found.length > shown.length ? `; the first ${shown.length} are shown.` : "."))));
}

const chart = (label, ...children) => svg("svg", {viewBox: "0 0 480 190", role: "img", "aria-label": label}, ...children);
const column = (x, width, from, to, color, tip) =>
  svg("rect", {x, width, y: 165 - 145 * to, height: 145 * (to - from), fill: `var(${color})`}, svg("title", {}, tip));

function drawHistogram() {
  const {low, cut, dropped, selected} = data.histogram, width = 440 / dropped.length;
  const most = Math.max(...dropped.map((n, i) => n + selected[i]));
  const x = r2 => 20 + 440 * Math.max(0, 1 - Math.log10(r2) / low);
  $("histogram").append(
    html("h2", {}, `R² of all ${termNoun}s`),
    chart(`Histogram of R², with the cut at ${cut.toPrecision(2)}`,
      dropped.map((n, i) => [
        column(20 + i * width, width - 1, 0, n / most, "--line", `${count(n)} dropped`),
        column(20 + i * width, width - 1, n / most, (n + selected[i]) / most, "--c0", `${count(selected[i])} selected`)]),
      Array.from({length: 1 - low}, (_, i) => svg("text", {x: x(10 ** -i), y: 183}, i > 4 ? `1e-${i}` : (10 ** -i).toFixed(i))),
      svg("line", {x1: x(cut), x2: x(cut), y1: 16, y2: 168, stroke: "var(--ink)", "stroke-dasharray": "4 3"}),
      svg("text", {x: Math.min(440, Math.max(40, x(cut))), y: 11}, `cut ${cut.toPrecision(2)}`)),
    note(`The ${count(data.selected)} ${termNoun}s to the right of the cut were selected. The cut is a screen, and not a test of significance.`));
}

function drawChoice() {
  const {k, candidates} = data.choice, width = 440 / candidates.length, every = Math.ceil(candidates.length / 20);
  const middle = i => 20 + (i + 0.5) * width;
  $("choice").hidden = false;
  $("choice").append(
    html("h2", {}, "Choosing k"),
    chart(`Score and ξ for each k; the best is ${k}`,
      candidates.map((c, i) => [
        column(20 + i * width, width * 0.85, 0, c.score, c.k === k ? "--c0" : "--line", `k = ${c.k}: score ${c.score.toFixed(2)}, ξ ${c.xi.toFixed(2)}`),
        (i - candidates.findIndex(c => c.k === k)) % every === 0 && svg("text", {x: middle(i), y: 183}, String(c.k))]),
      svg("polyline", {points: candidates.map((c, i) => `${middle(i)},${165 - 145 * c.xi}`).join(" "), fill: "none", stroke: "var(--c1)", "stroke-width": 2})),
    note("Bars are each k's score, relative to the best. The line is the paper's ξ(k), from 0 to 1."));
}

function drawLabels() {
  const {ari, nmi, accuracy, labels, counts} = data.evaluation;
  $("labels").hidden = false;
  $("labels").append(
    html("h2", {}, "Clusters against labels"),
    html("p", {}, `ARI ${ari.toFixed(3)}, NMI ${nmi.toFixed(3)}, accuracy ${accuracy.toFixed(3)}. The labels played no part in the clustering.`),
    !labels ? note("There are too many labels to draw.") : table(["Cluster", ...labels], counts.map((row, c) => {
      const total = row.reduce((a, b) => a + b, 0) || 1;
      return html("tr", {}, cells([data.clusters[c] ? title(c) : "-1"]),
        row.map(n => html("td", {style: `background: color-mix(in srgb, var(--c0) ${45 * n / total}%, transparent)`}, n ? count(n) : "")));
    }), {class: labels.length > 8 ? "tall" : ""}));
}

drawSummary();
drawList();
drawMap();
drawHistogram();
if (data.choice) drawChoice();
if (data.evaluation) drawLabels();
choose(0, false);
