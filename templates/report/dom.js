// The page's scripts are joined into one, in the order that grader/render/src/html.rs lists them.
// Text from a report only ever enters the page as a text node.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * The first element under `root` that matches. It must exist.
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLElement}
 */
function find(root, selector) {
  const found = root.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`page.html has no ${selector}`);
  return found;
}

/**
 * A copy of a template of page.html, with `texts` put in by class. A part with no text is dropped.
 * @param {string} id
 * @param {Record<string, string | null>} texts
 * @returns {HTMLElement}
 */
function instance(id, texts) {
  const template = /** @type {HTMLTemplateElement} */ (find(document, `template#${id}`));
  const copy = find(document.importNode(template.content, true), "*");
  for (const [name, text] of Object.entries(texts)) {
    if (text) find(copy, `.${name}`).textContent = text;
    else find(copy, `.${name}`).remove();
  }
  return copy;
}

/**
 * A sentence, with its `quoted` parts set as code.
 * @param {string} sentence
 * @returns {(Node | string)[]}
 */
function prose(sentence) {
  const parts = sentence.split(/`([^`]+)`/);
  return parts.map((part, index) => (index % 2 ? element("code", "", part) : part));
}

/**
 * A thread's name, in its colour.
 * @param {Failure} failure
 * @param {string} thread
 * @returns {HTMLElement}
 */
function threadName(failure, thread) {
  return element("b", `thread ${colorClass(failure, thread)}`, thread);
}

/**
 * @param {Failure} failure
 * @param {string} thread
 * @returns {string}
 */
function colorClass(failure, thread) {
  return `color-${failure.threads.indexOf(thread) % 6}`;
}
