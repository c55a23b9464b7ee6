// Draws the chart that each canvas describes.

for (const canvas of document.querySelectorAll("canvas[data-chart]")) {
  const chart = JSON.parse(canvas.dataset.chart);
  for (const series of chart.series) {
    series.marks = series.marks.map(([x, y, strength, tip]) => ({ x, y, strength, tip }));
  }
  new Chart(canvas, KINDS[chart.kind](chart));
}
