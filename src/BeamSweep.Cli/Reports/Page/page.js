// Builds the pickers, and draws the page again whenever one changes.

const data = JSON.parse(document.getElementById("data").textContent);

function element(/** @type {string} */ tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

/** Adds a labelled list to a form. The options' values count up from the given first. */
function picker(/** @type {string} */ form, /** @type {string} */ id, /** @type {string} */ label, texts, chosen, first = 0) {
  const select = element("select", ...texts.map((text, i) => new Option(text, first + i, false, first + i === chosen)));
  select.id = id;
  document.getElementById(form).append(element("label", label, select));
  return select;
}

/** The numbers of the modes that some case has. A massless beam has few. */
function existingModes() {
  return data.lowest.filter((cases) => cases.length > 0).map((_, i) => i + 1);
}

function addPickers(/** @type {Cube} */ whole) {
  const mode = picker("picks", "mode", "mode", existingModes(), 1, 1);
  const quantity = data.hasShifts ? picker("picks", "quantity", "quantity", ["frequency", "shift from intact"], 0) : { value: 0 };
  const parameters = data.axes.map((axis, i) => {
    const levels = whole.levels[i] > 1 ? levelsOf(axis, whole.levels[i]) : [];
    const select = picker("picks", `pick-${axis.name}`, axisTitle(axis), ["mean over all", ...levels.map(levelName)], -1, -1);
    select.title = axis.meaning;
    return select;
  });

  // A grid starts at a solved case near its middle. Samples, and the scattered rows of a case list, start averaged.
  const isSparse = whole.counts.filter((count) => count > 0).length < whole.counts.length / 4;
  const middle = data.axes.reduce((cell, axis, i) => cell * whole.levels[i] + (axis.isWords ? 0 : whole.levels[i] >> 1), 0);
  let cell = whole.counts[middle] > 0 ? middle : whole.counts.findIndex((count) => count > 0);
  for (let i = data.axes.length - 1; i >= 0; cell = Math.floor(cell / whole.levels[i--])) {
    parameters[i].value = isSparse || data.axes[i].values.length === 0 || whole.levels[i] === 1 ? -1 : cell % whole.levels[i];
  }

  const names = data.axes.map((axis) => axis.name);
  const rank = (i) => (/\d_(location|position)$/.test(names[i]) ? 0 : /_(severity|depth)$/.test(names[i]) ? 1 : data.axes[i].isWords ? 3 : 2);
  const [first, ...others] = names.map((_, i) => i).sort((a, b) => rank(a) - rank(b));
  const second = others.find((i) => rank(i) === 1) ?? others[0];
  return { mode, quantity, parameters, across: picker("map-axes", "across", "across", names, first), up: picker("map-axes", "up", "up", names, second) };
}

function frequencyName(/** @type {number} */ mode) {
  return data.inHertz ? `hz_${mode} (Hz)` : `omega_${mode} (dimensionless)`;
}

/** Sentences that say which of the axes that a chart does not show are held, and which are averaged. */
function conditions(cubes, /** @type {number[]} */ held, /** @type {number[]} */ shown) {
  const others = data.axes.map((_, i) => i).filter((i) => !shown.includes(i));
  const valueOf = (i) => levelName(levelsOf(data.axes[i], cubes[0].levels[i])[held[i]]);
  const fixed = others.filter((i) => held[i] >= 0).map((i) => `${data.axes[i].name} ${valueOf(i)}`);
  const averaged = others.filter((i) => held[i] < 0).map((i) => data.axes[i].name);
  return [fixed.length > 0 && `At ${fixed.join(", ")}.`, averaged.length > 0 && `Averaged over ${averaged.join(", ")}.`].filter(Boolean);
}

/** One chart over the shown axes, with a caption that says what it holds fixed and what it averages. */
function figure(cubes, view, /** @type {number[]} */ shown) {
  const { sizes, held, counts, means } = cut(cubes, view.series, shown, view.picks);
  const levels = shown.map((axis, i) => levelsOf(data.axes[axis], sizes[i]));
  const scales = shown.map((axis, i) => axisScale(data.axes[axis], levels[i]));
  const describe = (cell) => {
    const at = shown.length === 1 ? [cell] : [Math.floor(cell / sizes[1]), cell % sizes[1]];
    const where = shown.map((axis, i) => `${data.axes[axis].name} ${levelName(levels[i][at[i]])}`).reverse();
    const source = counts[cell] > 1 ? `, the mean of ${counts[cell].toLocaleString("en")} cases` : "";
    return `${where.join(", ")}: ${counts[cell] > 0 ? `${view.title} = ${format(means[cell])}${source}` : "no solved case"}`;
  };
  const caption = [
    ...conditions(cubes, held, shown),
    counts.some((count) => count > 1) && "Each value is the mean of the solved cases in its bin.",
    shown.length === 2 && counts.includes(0) && "Grey cells have no solved case with this mode.",
  ];
  const readout = (cell) => (document.getElementById("readout").textContent = describe(cell));
  const drawing = !counts.some((count) => count > 0) ? element("p", "No solved case has this mode at these values.")
    : shown.length === 1 ? drawCurve(scales[0], means, view.title, describe)
    : drawMap(scales[1], scales[0], means, view.title, readout);
  return element("figure", drawing, element("figcaption", caption.filter(Boolean).join(" ")));
}

function extremes(/** @type {number} */ mode) {
  const row = (tag, cells) => element("tr", ...cells.map((cell) => element(tag, cell)));
  const cases = (side) => data[side][mode - 1].map(([id, ...cells]) => row("td", [side, String(id), ...cells.map((cell) => format(cell, 8))]));
  const parameters = data.axes.map(axisTitle);
  return element("table", row("th", ["", "case_id", frequencyName(mode), ...parameters, ...data.labels]), ...cases("lowest"), ...cases("highest"));
}

function draw(cubes, pickers) {
  const [mode, isShift, across, up] = [pickers.mode, pickers.quantity, pickers.across, pickers.up].map((select) => Number(select.value));
  const view = {
    series: isShift * data.modes + mode - 1,
    title: isShift ? `shift_${mode} (relative)` : frequencyName(mode),
    picks: pickers.parameters.map((select) => Number(select.value)),
  };
  document.getElementById("map").replaceChildren(across === up ? element("p", "Pick two different axes.") : figure(cubes, view, [up, across]));
  document.getElementById("readout").textContent = "Point at a cell to read it.";
  document.getElementById("curves").replaceChildren(...data.axes.map((_, axis) => figure(cubes, view, [axis])));
  if (speedAxis() >= 0) {
    document.getElementById("campbell").replaceChildren(campbell(cubes, view.picks));
  }
  document.getElementById("extremes").replaceChildren(extremes(mode));
}

async function start() {
  if (data.lowest[0].length === 0) {
    throw new Error("no case of this run has a frequency");
  }
  const cubes = await unpack(data.cubes);
  const pickers = addPickers(cubes[0]);
  document.getElementById("map-section").hidden = data.axes.length < 2;
  document.getElementById("campbell-section").hidden = speedAxis() < 0;
  document.getElementById("curve-section").hidden = data.axes.length < 1;
  document.addEventListener("change", () => draw(cubes, pickers));
  draw(cubes, pickers);
  document.querySelector("main").hidden = false;
}

start().catch((error) => {
  Object.assign(document.getElementById("problem"), { textContent: `There are no charts: ${error.message}.`, hidden: false });
});
