// The wait-for graph: threads on the left, and what they wait for on the right.

const GRAPH = { width: 400, row: 44, node: 130, height: 28, letters: 16 };

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 * @returns {SVGElement}
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

/**
 * Whether following the holders from `start` leads back to it.
 * @param {ThreadState[]} waiters
 * @param {ThreadState} start
 * @returns {boolean}
 */
function isOnCycle(waiters, start) {
  /** @type {ThreadState | undefined} */
  let state = start;
  for (let hops = 0; state && hops < waiters.length; hops++) {
    /** @type {string | undefined} */
    const holder = state.held_by;
    if (holder === start.thread) return true;
    state = waiters.find((other) => other.thread === holder);
  }
  return false;
}

/**
 * @param {string} label
 * @param {number} x
 * @param {number} y The middle.
 * @param {string} className
 * @returns {SVGElement}
 */
function graphNode(label, x, y, className) {
  const { node: width, height, letters } = GRAPH;
  const characters = [...label.replaceAll("`", "")];
  if (characters.length > letters) characters.splice(letters - 1, Infinity, "…");
  return shape(
    "g",
    { class: className },
    shape("rect", { x: x + 1, y: y - height / 2, width: width - 2, height, rx: x ? 3 : 14 }),
    shape("text", { x: x + width / 2, y }, characters.join("")),
  );
}

/**
 * @param {[number, number]} from
 * @param {[number, number]} to
 * @param {string} className
 * @returns {SVGElement}
 */
function arrow([x1, y1], [x2, y2], className) {
  const [middle, neck] = [(x1 + x2) / 2, x2 - 8 * Math.sign(x2 - x1)];
  return shape(
    "g",
    { class: `arrow ${className}` },
    shape("path", { d: `M${x1} ${y1} C${middle} ${y1} ${middle} ${y2} ${neck} ${y2}` }),
    shape("polygon", { points: `${x2},${y2} ${neck},${y2 - 4} ${neck},${y2 + 4}` }),
  );
}

/**
 * The drawing, and the same in words.
 * @param {Failure} failure
 * @param {ThreadState[]} states
 * @returns {Node[]}
 */
function waitForGraph(failure, states) {
  const waiters = states.filter((state) => state.waits_for);
  if (waiters.length === 0) return [element("p", "quiet", "Nobody waits.")];

  const isDrawn = (/** @type {string} */ name) =>
    waiters.some((state) => state.thread === name || state.held_by === name);
  const threads = failure.threads.filter(isDrawn);
  const things = [...new Set(waiters.map((state) => state.waits_for ?? ""))];
  const height = threads.length * GRAPH.row;
  const yOf = (/** @type {string[]} */ column, /** @type {string} */ name) =>
    ((column.indexOf(name) + 0.5) * height) / column.length;
  const [left, right] = [GRAPH.node, GRAPH.width - GRAPH.node];

  const drawing = shape("svg", { viewBox: `0 0 ${GRAPH.width} ${height}`, "aria-hidden": "true" });
  const sentences = element("ul", "");
  for (const state of waiters) {
    const { thread, waits_for: thing = "", held_by: holder } = state;
    const cycle = isOnCycle(waiters, state) ? "cycle" : "";
    const y = yOf(things, thing);
    drawing.append(arrow([left, yOf(threads, thread) - 5], [right, y - 5], cycle));
    const sentence = element("li", cycle, threadName(failure, thread), " waits for ", ...prose(thing));
    if (holder) {
      drawing.append(arrow([right, y + 5], [left, yOf(threads, holder) + 5], `held ${cycle}`));
      sentence.append(", held or last written by ", threadName(failure, holder));
    }
    if (cycle) sentence.append(" (a cycle)");
    sentences.append(sentence);
  }
  drawing.append(
    ...threads.map((name) => graphNode(name, 0, yOf(threads, name), colorClass(failure, name))),
    ...things.map((name) => graphNode(name, right, yOf(things, name), "thing")),
  );
  return [drawing, sentences];
}
