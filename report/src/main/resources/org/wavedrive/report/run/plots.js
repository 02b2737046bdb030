// Draws each signal of a run against time.

const holder = document.getElementById("plots");
const pretty = unit => unit.replace(/^u/, "\u00b5").replace("degC", "\u00b0C").replace("^2", "\u00b2");
const timePlots = [];

function addPlot(title, note, options, columns, readout) {
  const figure = append(holder, "figure");
  const caption = append(figure, "figcaption");
  append(caption, "strong", { textContent: title });
  append(caption, "span", { className: "quiet", textContent: note });
  const output = append(caption, "output");
  const showValue = ({ cursor: { idx } }) => { output.textContent = idx == null ? "" : readout(columns[0][idx], columns[1][idx]); };
  const hooks = { setCursor: [showValue], ...options.hooks };
  const plot = new uPlot({ width: holder.clientWidth, legend: { show: false }, padding: [8, 20, 0, 0], ...options, hooks }, columns, figure);
  allPlots.push(plot);
  return plot;
}

function drawBands(plot, ctx, bands) {
  const overhang = 3 * devicePixelRatio;
  for (const band of bands) {
    const left = plot.valToPos(band.from, "x", true) - overhang;
    const right = plot.valToPos(band.to, "x", true) + overhang;
    const top = Math.max(0, band.max == null ? 0 : plot.valToPos(band.max, "y", true));
    const bottom = Math.min(ctx.canvas.height, band.min == null ? Infinity : plot.valToPos(band.min, "y", true));
    ctx.fillStyle = colour(band.passed ? "--good-wash" : "--bad-wash");
    ctx.strokeStyle = colour(band.passed ? "--good" : "--bad");
    ctx.lineWidth = devicePixelRatio / 2;
    ctx.fillRect(left, top, right - left, bottom - top);
    ctx.strokeRect(left, top, right - left, bottom - top);
  }
}

function plotSeries(series, height) {
  const values = unpack(series.values);
  const times = values.map((_, i) => Math.min(i * series.spacing, data.duration));
  const unit = pretty(series.unit);
  const named = value => series.labels[Math.abs(value - Math.round(value)) < 1e-3 ? Math.round(value) : -1];
  const labels = series.labels.length ? { incrs: [1], space: 12, values: (_, ticks) => ticks.map(tick => named(tick) ?? "") } : {};
  timePlots.push(addPlot(series.name + (unit ? ` [${unit}]` : ""), series.meaning, {
    height,
    scales: { x: { time: false }, y: { range: padded } },
    axes: [axis({ size: 28, values: (_, ticks) => ticks.map(tick => `${brief(tick)} s`) }), axis({ size: gutter, space: 24, ...labels })],
    series: [{}, { stroke: () => colour("--line"), width: 1.4, points: { show: false } }],
    cursor: { y: false, sync: { key: "time" } },
    hooks: {
      drawAxes: [plot => drawInside(plot, ctx => drawBands(plot, ctx, series.bands))],
      setScale: [(plot, key) => key === "x" && shareZoom(plot, timePlots)],
    },
  }, [times, values], (time, value) => `${named(value) ?? brief(value)} ${unit} at ${brief(time)} s`));
}

function plotSteps(steps) {
  const errors = unpack(steps.values);
  const numbers = errors.map((_, i) => 1 + Math.floor(i * steps.spacing));
  const unit = pretty(steps.unit);
  const whole = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7].flatMap(decade => [decade, 2 * decade, 5 * decade]);
  addPlot(`Error of each step [${unit}]`, "The load's travel from one dwell to the next, minus the nominal step.", {
    height: 170,
    scales: {
      x: { time: false, range: (_, low, high) => [Math.max(1, low) - 0.6, Math.min(numbers.at(-1), high) + 0.6] },
      y: { range: (plot, low, high) => padded(plot, Math.min(low, 0), Math.max(high, 0)) },
    },
    axes: [axis({ size: 28, incrs: whole, space: 70, values: (_, ticks) => ticks.map(tick => `step ${tick}`) }), axis({ size: gutter, space: 24 })],
    series: [{}, { fill: () => colour("--line"), width: 0, paths: uPlot.paths.bars({ size: [0.6, 40, 1] }), points: { show: false } }],
    cursor: { y: false },
  }, [numbers, errors], (number, error) => `${Number(error.toPrecision(3))} ${unit} in step ${number}`);
}

// One width for every plot's labels, so that their time axes line up.
const gutter = data.series.some(series => series.labels.length > 2) ? 130 : 72;
data.series.forEach((series, i) => {
  plotSeries(series, i === 0 ? 300 : series.labels.length > 2 ? 200 : 150);
  if (i === 0 && data.steps) plotSteps(data.steps);
});

const resize = width => allPlots.forEach(plot => plot.setSize({ width, height: plot.height }));
new ResizeObserver(() => resize(holder.clientWidth)).observe(holder);
// A canvas does not follow the paper's width. This many pixels fit A4 and Letter.
addEventListener("beforeprint", () => resize(690));
addEventListener("afterprint", () => resize(holder.clientWidth));
