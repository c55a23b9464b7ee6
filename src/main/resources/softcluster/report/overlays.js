// Chart.js plugins that paint what its own elements cannot.

/** Writes a number in each ring of the last dataset. */
const prototypeNumbers = (numbers) => ({
  id: "prototypeNumbers",
  afterDatasetsDraw(chart) {
    const { ctx } = chart;
    ctx.save();
    ctx.font = `bold 11px ${Chart.defaults.font.family}`;
    ctx.textAlign = "center";
    ctx.textBaseline = "middle";
    const rings = chart.getDatasetMeta(chart.data.datasets.length - 1).data;
    rings.forEach((ring, at) => {
      // Drawn again, so that where rings overlap only the top one's number shows.
      ring.draw(ctx, chart.chartArea);
      ctx.fillStyle = styleValue("text");
      ctx.fillText(numbers[at], ring.x, ring.y + 0.5);
    });
    ctx.restore();
  },
});

/**
 * Paints each mark as a cell, with a band in its cluster's colour below, and lines between the
 * blocks. `bands` has the cluster of each line of cells.
 */
const blockCells = (bands) => ({
  id: "blockCells",
  beforeDatasetsDraw(chart) {
    const { ctx, chartArea, scales } = chart;
    const left = (x) => Math.round(scales.x.getPixelForValue(x - 0.5));
    const top = (y) => Math.round(scales.y.getPixelForValue(y - 0.5));
    const paint = (colour, ...box) => {
      ctx.fillStyle = colour;
      ctx.fillRect(...box);
    };
    const [high, low, ink] = ["high", "low", "text"].map(styleValue);
    ctx.save();
    for (const { data, borderColor } of chart.data.datasets) {
      for (const { x, y, strength } of data) {
        const colour = faded(strength < 0 ? low : high, Math.min(1, Math.abs(strength)));
        paint(colour, left(x), top(y), left(x + 1) - left(x), top(y + 1) - top(y));
      }
      const [start, end] = [left(data[0].x), left(data.at(-1).x + 1)];
      paint(borderColor, start, chartArea.bottom + 2, end - start, 6);
      if (data[0].x > 0) paint(ink, start, chartArea.top, 1, chartArea.height);
    }
    bands.forEach((band, y) => {
      if (y > 0 && band !== bands[y - 1]) paint(ink, chartArea.left, top(y), chartArea.width, 1);
    });
    ctx.restore();
  },
});
