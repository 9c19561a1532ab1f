// Brings the page to life.

embeddedLines().then((lines) => {
  const results = new Results(lines);
  if (results.comparisons.length === 0) return;
  const view = new View(results);
  document.body.classList.add("live");
  startControls(view);
  startOverview(view);
  startTable(view);
  new Plot(view, "volcano", drawVolcano, { filter: { box: null }, needsSize: true });
  new Plot(view, "forest", drawForest, { followsPage: true });
  new Plot(view, "pvalues", drawHistogram, { filter: { bin: null } });
});
