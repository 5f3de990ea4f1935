// Draws curves and heat maps as SVG. Text only ever goes in as text.

// Nine stops of the viridis colour map, which keeps its order under every kind of colour blindness.
const VIRIDIS = [
  [68, 1, 84], [71, 45, 123], [59, 82, 139], [44, 114, 142], [33, 145, 140], [40, 174, 128], [94, 201, 98], [173, 220, 48], [253, 231, 37],
];

function svg(/** @type {string} */ tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

function format(/** @type {number | string | null} */ value, digits = 6) {
  if (typeof value !== "number") {
    return value ?? "";
  }
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) >= 1e7 || Math.abs(rounded) < 1e-4) ? rounded.toExponential() : String(rounded);
}

function axisTitle(axis) {
  return axis.unit ? `${axis.name} (${axis.unit})` : axis.name;
}

function levelName({ first, last }) {
  const digits = Math.min(Math.max(Math.ceil(Math.log10(Math.abs(last / (last - first)))) + 2, 3), 12);
  return first === last ? format(first) : `${format(first, digits || 3)} to ${format(last, digits || 3)}`;
}

function colour(/** @type {number} */ share) {
  const along = Math.min(Math.max(share, 0), 0.999999) * (VIRIDIS.length - 1);
  const stop = Math.floor(along);
  return `rgb(${VIRIDIS[stop].map((part, i) => Math.round(part + (along - stop) * (VIRIDIS[stop + 1][i] - part)))})`;
}

function roundTicks(/** @type {number} */ low, /** @type {number} */ high, /** @type {boolean} */ isLog) {
  if (isLog && high > 8 * low) {
    const first = Math.floor(Math.log10(low));
    const decades = Math.ceil(Math.log10(high)) - first;
    const all = Array.from({ length: decades + 1 }, (_, i) => (decades > 3 ? [1] : [1, 2, 5]).map((digit) => digit * 10 ** (first + i)));
    return all.filter((_, i) => i % Math.ceil(decades / 7) === 0).flat().filter((tick) => tick >= low && tick <= high);
  }
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = [1, 2, 5, 10].map((digit) => digit * power).find((size) => (high - low) / size < 7);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** A scale places values from 0 to 1, and has ticks. This one spans the finite ones among the given values. */
function valueScale(/** @type {Float64Array} */ values, /** @type {string} */ title, /** @type {number} */ margin) {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b));
  const most = finite.reduce((a, b) => Math.max(a, b));

  // The page keeps about six digits, so a flat result must not be magnified into noise.
  const room = Math.max(margin * (most - least), (2e-5 * Math.abs(most) - (most - least)) / 2, most === 0 && least === 0 ? 1e-6 : 0);
  const [low, high] = [least - room, most + room];
  const place = (value) => (value - low) / (high - low);
  return { title, place, ticks: roundTicks(low, high, false).map((tick) => [place(tick), format(tick, 9)]) };
}

/** The scale of a parameter, with the centres and the edges of its levels. */
function axisScale(axis, levels) {
  const title = axisTitle(axis);
  if (axis.isWords || levels.length === 1) {
    const centres = levels.map((_, i) => (i + 0.5) / levels.length);
    const edges = [...levels.map((_, i) => i / levels.length), 1];
    return { title, centres, edges, ticks: levels.map((level, i) => [centres[i], levelName(level)]), isWords: true };
  }
  const warp = axis.isLog ? Math.log : (value) => value;
  const middles = levels.map(({ first, last }) => (warp(first) + warp(last)) / 2);
  const ends = [2 * middles[0] - middles[1], ...middles, 2 * middles.at(-1) - middles.at(-2)];
  const edges = ends.slice(1).map((middle, i) => (ends[i] + middle) / 2);
  const place = (warped) => (warped - edges[0]) / (edges.at(-1) - edges[0]);
  const [low, high] = [edges[0], edges.at(-1)].map((edge) => (axis.isLog ? Math.exp(edge) : edge));
  const values = levels.length < 6 && levels.length === axis.values.length ? axis.values : roundTicks(low, high, axis.isLog);
  return { title, centres: middles.map(place), edges: edges.map(place), ticks: values.map((tick) => [place(warp(tick)), format(tick, 9)]) };
}

/** An empty chart with both axes. Its x and y take places on the scales to pixels. */
function chart(across, up, /** @type {number} */ width, /** @type {number} */ height, /** @type {number} */ right) {
  const longest = (scale) => 7 * Math.max(...scale.ticks.map(([, text]) => text.length), 1);
  const slants = longest(across) * across.ticks.length > width - right - 80;
  const left = Math.max(longest(up) + 32, slants ? 0.7 * longest(across) : 0);
  const bottom = height - (slants ? 0.7 * longest(across) + 34 : 44);
  const x = (place) => left + place * (width - right - left);
  const y = (place) => bottom - place * (bottom - 12);
  const text = (words, px, py, anchor, turn = 0) => svg("text", { transform: `translate(${px} ${py}) rotate(${turn})`, "text-anchor": anchor }, words);
  const node = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${up.title} against ${across.title}` },
    ...across.ticks.flatMap(([place, words]) => [
      svg("line", { class: "grid", x1: x(place), x2: x(place), y1: y(0) + 4, y2: y(1) }),
      text(words, x(place), y(0) + 16, slants ? "end" : "middle", slants ? -45 : 0),
    ]),
    ...up.ticks.flatMap(([place, words]) => [
      svg("line", { class: "grid", x1: x(0) - 4, x2: x(1), y1: y(place), y2: y(place) }),
      text(words, x(0) - 7, y(place) + 4, "end"),
    ]),
    svg("rect", { class: "frame", x: x(0), y: y(1), width: x(1) - x(0), height: y(0) - y(1) }),
    text(across.title, x(0.5), height - 6, "middle"),
    text(up.title, 13, y(0.5), "middle", -90),
  );
  return { node, x, y, text };
}

/** An SVG path through points, with a gap at each that has no value. */
function pathThrough(/** @type {number[][]} */ points) {
  return points.map((point, i) => (Number.isNaN(point[1]) ? "" : (Number.isFinite(points[i - 1]?.[1]) ? "L" : "M") + point)).join("");
}

function drawCurve(across, /** @type {Float64Array} */ means, /** @type {string} */ title, /** @type {(i: number) => string} */ describe) {
  const up = valueScale(means, title, 0.06);
  const { node, x, y } = chart(across, up, 460, 290, 14);
  const points = across.centres.map((centre, i) => [x(centre), y(up.place(means[i]))]);
  if (!across.isWords) {
    node.append(svg("path", { class: "curve", d: pathThrough(points) }));
  }
  points.forEach(([cx, cy], i) => {
    if (Number.isFinite(means[i])) {
      node.append(svg("circle", { cx, cy, r: points.length > 40 ? 2 : 3.5 }, svg("title", {}, describe(i))));
    }
  });
  return node;
}

/** The means run along the x axis first. A canvas holds the cells, since there may be a hundred thousand. */
function drawMap(across, up, /** @type {Float64Array} */ means, /** @type {string} */ title, /** @type {(cell: number) => void} */ point) {
  const shade = valueScale(means, title, 0);
  const { node, x, y, text } = chart(across, up, 860, 460, 130);
  const canvas = Object.assign(document.createElement("canvas"), { width: 1400, height: 800 });
  const context = canvas.getContext("2d");
  const columns = across.edges.map((edge) => Math.round(edge * canvas.width));
  const rows = up.edges.map((edge) => Math.round((1 - edge) * canvas.height));
  means.forEach((mean, cell) => {
    const [i, j] = [cell % across.centres.length, Math.floor(cell / across.centres.length)];
    context.fillStyle = Number.isNaN(mean) ? "#e0e0e0" : colour(shade.place(mean));
    context.fillRect(columns[i], rows[j + 1], columns[i + 1] - columns[i], rows[j] - rows[j + 1]);
  });
  const box = { y: y(1), height: y(0) - y(1) };
  const cells = svg("image", { href: canvas.toDataURL(), preserveAspectRatio: "none", x: x(0), width: x(1) - x(0), ...box });
  cells.addEventListener("pointermove", (event) => {
    const bounds = cells.getBoundingClientRect();
    const levelAt = (scale, place) => scale.edges.slice(1, -1).filter((edge) => edge < place).length;
    const row = levelAt(up, (bounds.bottom - event.clientY) / bounds.height);
    point(row * across.centres.length + levelAt(across, (event.clientX - bounds.left) / bounds.width));
  });
  const stops = VIRIDIS.map((parts, i) => svg("stop", { offset: i / (VIRIDIS.length - 1), "stop-color": `rgb(${parts})` }));
  node.append(
    cells,
    svg("linearGradient", { id: "viridis", x1: 0, x2: 0, y1: 1, y2: 0 }, ...stops),
    svg("rect", { x: x(1) + 16, width: 16, fill: "url(#viridis)", ...box }),
    ...shade.ticks.map(([place, words]) => text(words, x(1) + 37, y(place) + 4, "start")),
    text(title, x(1) + 116, y(0.5), "middle", -90),
  );
  return node;
}
