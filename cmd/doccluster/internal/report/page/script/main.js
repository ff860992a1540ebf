function drawSummary() {
  const lines = [data.headline, data.verdict, data.languages, data.unplaced].filter(line => line !== "");
  fill(byId("summary"), {}, [
    lines.map(line => html("p", {}, line)),
    data.warnings.map(warning => html("p", {class: "warning"}, "Warning: " + warning)),
  ]);
}

// Makes cluster c the chosen one in every part of the page.
function choose(c) {
  markInList(c);
  markOnMap(c);
  drawDetail(c);
}

// Chooses cluster c, and takes the reader to it.
function goTo(c) {
  choose(c);
  revealDetail();
}

// Opens a subtopic of cluster c, and takes the reader to it.
function goToSubtopic(c, subtopic) {
  choose(c);
  revealSubtopic(subtopic);
}

drawSummary();
drawSearch();
drawList();
drawMap();
if (data.news) drawNews();
if (data.trends) drawTrends();
if (data.groups) drawGroups();
if (data.histogram) drawHistogram();
if (data.choice) drawChoice();
if (data.boilerplate) drawBoilerplate();
if (data.evaluation) drawLabels();
choose(0);
