// Words go into the page as text nodes and never as markup, since many come from the user's files.

export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

export const input = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

export const all = (/** @type {string} */ selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {...(string | Node)} children
 */
export function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

/** @param {string} id @param {() => unknown} listener */
export const onClick = (id, listener) => byId(id).addEventListener('click', listener);

/** @param {string} id @param {string} text */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** Sets a field, unless the user is typing in it. @param {string} id @param {string | number | undefined} value */
export function setValue(id, value) {
  if (!input(id).dataset.typing) input(id).value = String(value ?? '');
}

/** @type {Map<string, string>} */
const shown = new Map();

/**
 * Fills a list, but only when its items have changed, so that it keeps the focus and any selected text.
 * @template Item
 * @param {string} id
 * @param {Item[]} items
 * @param {(item: Item, index: number) => Node | Node[]} make
 */
export function fill(id, items, make) {
  const key = JSON.stringify(items);
  if (shown.get(id) !== key) byId(id).replaceChildren(...items.flatMap(make));
  shown.set(id, key);
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

addEventListener('input', ({ target }) => target instanceof HTMLInputElement && target.setAttribute('data-typing', 'yes'), true);
for (const type of ['change', 'focusout'])
  addEventListener(type, ({ target }) => target instanceof HTMLElement && delete target.dataset.typing, true);
