// The Campbell diagram of a run that sweeps the speed of spin: the lowest modes of each plane, and the harmonics of that speed.

const CAMPBELL_MODES = 6;
const HARMONICS = [1, 2, 3, 6, 9, 12];

// Okabe and Ito's colours, one for each plane.
const PLANE_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];

function speedAxis() {
  return data.axes.findIndex((axis) => axis.name === "spin_speed" || axis.name === "spin_speed_ratio");
}

/** For each plane, its name and the cut of each mode along the speed. */
function campbellCuts(cubes, /** @type {number[]} */ picks, /** @type {number} */ plane) {
  const cuts = (chosen) => existingModes().slice(0, CAMPBELL_MODES).map((mode) => cut(cubes, mode - 1, [speedAxis()], chosen));
  return plane < 0
    ? [{ name: "", modes: cuts(picks) }]
    : data.axes[plane].values.map((name, level) => ({ name, modes: cuts(picks.map((pick, axis) => (axis === plane ? level : pick))) }));
}

/** The dashed lines nP, at n times the speed. They start from the origin, and the chart cuts them off. */
function harmonicLines({ x, y, text }, across, up, /** @type {number[]} */ rates, /** @type {number} */ top) {
  const [first, last] = [rates[0], rates.at(-1)];
  const place = (rate) => x(across.centres[0] + ((rate - first) / (last - first)) * (across.centres.at(-1) - across.centres[0]));
  return HARMONICS.filter((n) => n * first < top).flatMap((n) => {
    const end = Math.min(last, top / n);
    const [x2, y2] = [place(end), y(up.place(n * end))];
    const label = end < last ? text(`${n}P`, x2, y2 - 4, "middle") : text(`${n}P`, x(1) + 4, y2 + 4, "start");
    return [svg("line", { class: "harmonic", x1: place(first), y1: y(up.place(n * first)), x2, y2 }), label];
  });
}

function campbell(cubes, /** @type {number[]} */ picks) {
  const axis = data.axes[speedAxis()];
  const plane = data.axes.findIndex(({ name }, i) => name === "plane" && cubes[0].levels[i] > 1 && cubes[0].levels[speedAxis()] > 1);
  const planes = campbellCuts(cubes, picks, plane);
  const frequencies = planes.flatMap(({ modes }) => modes.flatMap(({ means }) => [...means])).filter(Number.isFinite);
  if (frequencies.length === 0) {
    return element("p", "No solved case has these values.");
  }

  // Rotors are known by their rpm, though the run holds rad/s.
  const isSi = axis.name === "spin_speed";
  const factor = isSi ? 30 / Math.PI : 1;
  const { sizes, held } = planes[0].modes[0];
  const levels = levelsOf(axis, sizes[0]).map(({ first, last }) => ({ first: factor * first, last: factor * last }));
  const across = axisScale({ ...axis, unit: isSi ? "rpm" : "", isLog: false, values: axis.values.map((value) => factor * value) }, levels);
  const top = frequencies.reduce((a, b) => Math.max(a, b));
  const up = valueScale(Float64Array.of(0, 1.06 * top), data.inHertz ? "frequency (Hz)" : "omega (dimensionless)", 0);
  const drawing = chart(across, up, 860, 420, 130);
  const { node, x, y, text } = drawing;

  // A speed compares with hertz, and its ratio with omega.
  const rates = levels.map(({ first, last }) => (first + last) / 2 / (isSi ? 60 : 1));
  const hasHarmonics = isSi === data.inHertz && rates.length > 1 && rates[0] >= 0;
  node.append(...(hasHarmonics ? harmonicLines(drawing, across, up, rates, top) : []));
  planes.forEach(({ name, modes }, index) => {
    const tint = PLANE_COLOURS[index];
    modes.forEach(({ means }, mode) => {
      const points = across.centres.map((centre, i) => [x(centre), y(up.place(means[i]))]);
      const describe = (i) => `${name} ${frequencyName(mode + 1)} = ${format(means[i])}, at ${levelName(levels[i])} ${isSi ? "rpm" : ""}`.trim();
      node.append(svg("path", { class: "curve", style: `stroke: ${tint}`, d: pathThrough(points) }));
      points.forEach(([cx, cy], i) => {
        if (Number.isFinite(cy)) {
          node.append(svg("circle", { cx, cy, r: 2, style: `fill: ${tint}` }, svg("title", {}, describe(i))));
        }
      });
    });
    if (name) {
      const key = y(1) + 14 + 18 * index;
      node.append(svg("path", { class: "curve", style: `stroke: ${tint}`, d: `M${x(1) + 40},${key - 4}h18` }), text(name, x(1) + 63, key, "start"));
    }
  });
  const caption = [
    `The lowest ${planes[0].modes.length === 1 ? "mode" : `${planes[0].modes.length} modes`}.`,
    ...(hasHarmonics ? ["A dashed line nP is n times the speed; a mode resonates with it where they cross."] : []),
    ...conditions(cubes, held, [speedAxis(), plane]),
  ];
  return element("figure", node, element("figcaption", caption.join(" ")));
}
