// Colours, shapes and the defaults of every chart. The colours themselves are in the style sheet.

const pageStyle = getComputedStyle(document.body);
const styleValue = (name) => pageStyle.getPropertyValue(`--${name}`).trim();
const faded = (colour, opacity) => Chart.helpers.color(colour).alpha(opacity).rgbString();
const colourOf = (series) => styleValue(`group-${series.colour}`);

// Shapes tell clusters apart where colours do not.
const SHAPES = ["circle", "triangle", "rect", "rectRot"];
const shapeOf = ({ colour }) =>
  colour === "outliers" ? "crossRot" : (SHAPES[Number(colour) % SHAPES.length] ?? "circle");

// At one radius a circle is much the largest of the shapes.
const radiusOf = (series, radius) => (shapeOf(series) === "circle" ? radius : 1.3 * radius);

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = "en";
Chart.defaults.color = styleValue("muted");
Chart.defaults.borderColor = styleValue("rule");
Chart.defaults.font.family = pageStyle.fontFamily;
Chart.defaults.plugins.legend.position = "bottom";
Object.assign(Chart.defaults.plugins.legend.labels, {
  usePointStyle: true,
  boxWidth: 8,
  boxHeight: 8,
});
Chart.defaults.plugins.tooltip.displayColors = false;
