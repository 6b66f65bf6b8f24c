// The panels that show the machine after one step.

/** How many source lines stand on each side of the current one. */
const CONTEXT_LINES = 4;

/**
 * Steps carry only what they changed, so the state is the sum of the steps so far.
 * @param {Failure} failure
 * @param {number} index
 * @returns {{ memory: Map<string, string>, states: ThreadState[] }}
 */
function stateAfter(failure, index) {
  /** @type {Map<string, string>} */
  const memory = new Map();
  /** @type {Map<string, ThreadState>} */
  const states = new Map(failure.threads.map((thread) => [thread, { thread, activity: "ready" }]));
  for (const step of failure.steps.slice(0, index + 1)) {
    for (const { name, value } of step.memory ?? []) memory.set(name, value);
    for (const state of step.states ?? []) states.set(state.thread, state);
  }
  return { memory, states: [...states.values()] };
}

/**
 * The lines around the step's. A step of the scenario's own has none, so it keeps the view of a
 * neighbour of its thread, with no line picked out.
 * @param {string[]} source
 * @param {Failure} failure
 * @param {number} index
 * @returns {Node[]}
 */
function sourcePanel(source, failure, index) {
  const step = failure.steps[index];
  const [before, after] = [failure.steps.slice(0, index + 1).reverse(), failure.steps.slice(index)];
  const nearby = step.kind === "call" ? [...after, ...before] : [...before, ...after];
  const centre = nearby.find((other) => other.thread === step.thread && other.line)?.line ?? 1;
  const size = 2 * CONTEXT_LINES + 1;
  const start = Math.max(0, Math.min(centre - 1 - CONTEXT_LINES, source.length - size));
  const shown = source.slice(start, start + size);
  const indents = shown.map((text) => text.search(/\S/)).filter((indent) => indent >= 0);
  const margin = Math.min(...indents);
  return shown.map((indented, offset) => {
    const [line, text] = [start + offset + 1, indented.slice(margin)];
    const current = line === step.line ? `current ${colorClass(failure, step.thread)}` : "";
    return element("div", current, element("span", "line", `${line}`), element("code", "", text));
  });
}

/**
 * @param {Map<string, string>} memory
 * @param {Step} step
 * @returns {Node[]}
 */
function memoryPanel(memory, step) {
  if (memory.size === 0) return [element("dt", "quiet", "Nothing used yet."), element("dd", "")];
  return [...memory].flatMap(([name, value]) => {
    const changed = step.memory?.some((variable) => variable.name === name);
    return [element("dt", "", name), element("dd", "", changed ? element("mark", "", value) : value)];
  });
}

/**
 * @param {Failure} failure
 * @param {ThreadState[]} states
 * @returns {Node[]}
 */
function threadPanel(failure, states) {
  return states.flatMap(({ thread, activity, call, interrupts_off }) => {
    const doing = element("dd", "", activity);
    if (call) doing.append(" in ", element("code", "", call));
    if (interrupts_off) doing.append(", interrupts off");
    return [element("dt", "", threadName(failure, thread)), doing];
  });
}

/**
 * @param {HTMLElement} root
 * @param {string[]} source
 * @param {Failure} failure
 * @param {number} index
 */
function showState(root, source, failure, index) {
  const { memory, states } = stateAfter(failure, index);
  find(root, ".source").replaceChildren(...sourcePanel(source, failure, index));
  find(root, ".memory").replaceChildren(...memoryPanel(memory, failure.steps[index]));
  find(root, ".threads").replaceChildren(...threadPanel(failure, states));
  find(root, ".graph").replaceChildren(...waitForGraph(failure, states));
}
