// What the scripts of all reports share. They draw the JSON in #data, and only ever set a name as text.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const colour = name => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
const brief = value => String(Number(value.toPrecision(7)));
const allPlots = [];

function unpack({ floats, origin }) {
  const bytes = Uint8Array.from(atob(floats.replaceAll("-", "+").replaceAll("_", "/")), c => c.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  return Array.from({ length: bytes.length / 4 }, (_, i) => origin + view.getFloat32(4 * i, true));
}

function append(parent, tag, properties) {
  return Object.assign(parent.appendChild(document.createElement(tag)), properties);
}

function axis(more) {
  const rule = { stroke: () => colour("--rule"), width: 1 };
  return { stroke: () => colour("--quiet"), grid: rule, ticks: rule, values: (_, ticks) => ticks.map(brief), ...more };
}

// uPlot's own range rounds a small ripple on a large value to a flat line.
function padded(_, low, high) {
  const pad = (high - low) * 0.08 || Math.abs(high) * 0.1 || 1;
  return [low - pad, high + pad];
}

// Calls a function that draws on a plot's canvas, and keeps its drawing inside the axes.
function drawInside({ ctx, bbox }, draw) {
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  draw(ctx);
  ctx.restore();
}

// Gives some plots the same range of x as one that was zoomed.
function shareZoom(source, plots) {
  const { min, max } = source.scales.x;
  for (const plot of plots) {
    if (plot.scales.x.min !== min || plot.scales.x.max !== max) plot.setScale("x", { min, max });
  }
}

document.getElementById("reset")?.addEventListener("click", () => allPlots.forEach(plot => plot.setData(plot.data)));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => allPlots.forEach(plot => plot.redraw()));
