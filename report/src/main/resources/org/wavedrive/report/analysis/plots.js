// Draws the charts of an analysis. uPlot gives the axes and the zoom. The series are drawn here, because each has x values
// of its own, which need not ascend.

const HEIGHT = 290;
const seriesColour = index => colour(index === 0 ? "--line" : `--series${index}`);

// Returns the lowest and the highest of some numbers, or 0 and 1 if there are none.
function extent(values) {
  const finite = values.filter(Number.isFinite);
  return finite.length ? [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))] : [0, 1];
}

// Returns the range of y that the points between two values of x need, with the ends of lines that leave that range.
function visibleRange(plot, chart, from, to) {
  const shown = y => y >= (chart.min ?? -Infinity) && y <= (chart.max ?? Infinity);
  const values = chart.series.flatMap(({ x, y, style }) => y.filter((value, i) => {
    const near = style === "line" || style === "dashed" ? [x[i - 1] ?? x[i], x[i], x[i + 1] ?? x[i]] : [x[i]];
    return shown(value) && Math.max(...near) >= from && Math.min(...near) <= to;
  }));
  return padded(plot, ...extent([...values, ...chart.levels]));
}

function logTicks(_, __, from, to) {
  const decades = Math.log10(to / from);
  if (decades < 0.8) {
    const step = [1, 2, 5, 10].map(each => each * 10 ** Math.floor(Math.log10((to - from) / 6))).find(each => (to - from) / each <= 6);
    return Array.from({ length: 7 }, (_, i) => (Math.ceil(from / step) + i) * step).filter(tick => tick <= to);
  }
  const first = Math.floor(Math.log10(from));
  return Array.from({ length: Math.ceil(decades) + 1 }, (_, i) => 10 ** (first + i))
    .flatMap(decade => decades > 4 ? [decade] : [decade, 2 * decade, 5 * decade])
    .filter(tick => tick >= from && tick <= to);
}

function drawSeries(ctx, { x, y, style, colour: index }, left, top) {
  const dot = x.length > 200 ? 3 : 6;
  ctx.strokeStyle = seriesColour(index);
  ctx.lineWidth = devicePixelRatio * { line: 1.3, dashed: 1.2, stems: 4, dots: dot }[style];
  ctx.lineCap = style === "dots" ? "round" : "butt";
  ctx.lineJoin = "round";
  ctx.setLineDash(style === "dashed" ? [5 * devicePixelRatio, 3 * devicePixelRatio] : []);
  ctx.beginPath();
  let joined = false;
  x.forEach((_, i) => {
    const point = [left(x[i]), top(y[i])];
    const known = point.every(Number.isFinite);
    if (known) {
      if (style === "stems") ctx.moveTo(point[0], top(0));
      else if (style === "dots") ctx.moveTo(point[0] + 0.01, point[1]);
      else if (!joined) ctx.moveTo(...point);
      ctx.lineTo(...point);
    }
    joined = known;
  });
  ctx.stroke();
}

function drawLine(ctx, stroke, width, dash, ...ends) {
  Object.assign(ctx, { strokeStyle: colour(stroke), lineWidth: width * devicePixelRatio, lineCap: "butt" });
  ctx.setLineDash(dash.map(length => length * devicePixelRatio));
  ctx.beginPath();
  ends.forEach(end => ctx.lineTo(...end));
  ctx.stroke();
}

// A mark is a vertical bar that measures a distance, such as a stability margin. Its label goes beyond the level that it starts from.
function drawMark(ctx, bbox, mark, left, top) {
  const x = left(mark.x);
  if (x < bbox.left || x > bbox.left + bbox.width) return;
  drawLine(ctx, "--bad", 2.5, [], [x, top(mark.from)], [x, top(mark.to)]);
  const onLeft = x > bbox.left + bbox.width / 2;
  const at = [x + (onLeft ? 4 : -4) * devicePixelRatio, top(mark.from) + (mark.to > mark.from ? 11 : -10) * devicePixelRatio];
  ctx.font = `600 ${12 * devicePixelRatio}px system-ui, sans-serif`;
  Object.assign(ctx, { textAlign: onLeft ? "right" : "left", textBaseline: "middle", fillStyle: colour("--bad"), strokeStyle: colour("--paper") });
  ctx.lineWidth = 3 * devicePixelRatio;
  ctx.strokeText(mark.label, ...at);
  ctx.fillText(mark.label, ...at);
}

function drawChart(plot, chart) {
  const { bbox } = plot;
  const left = x => plot.valToPos(x, "x", true);
  const top = y => plot.valToPos(y, "y", true);
  drawInside(plot, ctx => {
    chart.levels.forEach(y => drawLine(ctx, "--quiet", 1, [5, 4], [bbox.left, top(y)], [bbox.left + bbox.width, top(y)]));
    chart.series.forEach(series => drawSeries(ctx, series, left, top));
    chart.marks.forEach(mark => drawMark(ctx, bbox, mark, left, top));
  });
}

function addLegend(holder, chart) {
  const legend = append(holder, "div", { className: "legend" });
  append(legend, "strong", { textContent: chart.yTitle });
  for (const series of chart.series.filter(each => each.label)) {
    const entry = append(legend, "span");
    append(entry, "i", { className: `${series.style} c${series.colour}` }).style.color = "var(--line)";
    entry.append(series.label);
  }
}

function addChart(holder, chart) {
  chart.series.forEach(series => Object.assign(series, { x: unpack(series.x), y: unpack(series.y) }));
  let ends = extent(chart.series.flatMap(series => series.x).filter(x => !chart.logarithmic || x > 0));
  if (ends[0] === ends[1] || (!chart.logarithmic && chart.series.some(series => series.style === "dots" || series.style === "stems"))) {
    ends = padded(null, ...ends);
  }
  addLegend(holder, chart);
  const output = append(holder, "output");
  const showValue = plot => {
    const { left, top } = plot.cursor;
    output.textContent = left >= 0 ? [plot.posToVal(left, "x"), plot.posToVal(top, "y")].map(value => Number(value.toPrecision(4))).join(", ") : "";
  };
  // Charts of the same quantity over the same range zoom together, as gain and phase do.
  const group = `${chart.xTitle} ${ends}`;
  // uPlot asks for the range of x before that of y, and stores neither until it has both.
  let visible = ends;
  const plot = new uPlot({
    width: holder.clientWidth,
    height: HEIGHT,
    legend: { show: false },
    padding: [8, 18, 0, 0],
    scales: {
      x: { time: false, distr: chart.logarithmic ? 3 : 1, range: (_, from, to) => (visible = [from, to]) },
      y: { range: plot => visibleRange(plot, chart, ...visible) },
    },
    axes: [
      axis({ size: 32, label: chart.xTitle, labelSize: 20, labelFont: "12px system-ui, sans-serif", ...(chart.logarithmic && { splits: logTicks, filter: (_, ticks) => ticks }) }),
      axis({ size: 64, space: 28, ...(chart.tickStep > 0 && { incrs: [1, 5, 15, chart.tickStep, 2 * chart.tickStep, 4 * chart.tickStep] }) }),
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    cursor: { points: { show: false } },
    hooks: {
      draw: [plot => drawChart(plot, chart)],
      setCursor: [showValue],
      setScale: [(plot, key) => key === "x" && shareZoom(plot, allPlots.filter(other => other.group === group))],
    },
  }, [ends, [0, 0]], holder);
  allPlots.push(Object.assign(plot, { group, chart }));
  new ResizeObserver(() => {
    if (!matchMedia("print").matches) plot.setSize({ width: holder.clientWidth, height: HEIGHT });
  }).observe(holder);
  // The paper's column is narrow. At this size the labels stay readable when the chart is scaled to it.
  addEventListener("beforeprint", () => plot.setSize({ width: 420, height: 260 }));
  addEventListener("afterprint", () => plot.setSize({ width: holder.clientWidth, height: HEIGHT }));
}

document.querySelectorAll(".chart").forEach((holder, i) => addChart(holder, data[i]));
