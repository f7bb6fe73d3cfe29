// All the words on the page. They go in as text nodes and never as markup, since many come from the user's files.
import { styles } from './styles.js';

const find = selector => document.querySelector(selector);

export const element = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

export function showMap(map) {
  document.title = `${map.name} · Sightline`;
  find('#map-name').textContent = map.name;
  find('#map-contents').textContent = map.contents;
  find('#map-notes').replaceChildren(...(map.notes.length ? map.notes : ['Read as it is.']).map(note => element('li', note)));
  for (const part of ['aside', 'footer', '#map']) find(part).hidden = false;
}

export function showMode(mode, map) {
  for (const tab of find('#modes').children) tab.ariaPressed = tab.value === mode.name;
  find('#mode-title').textContent = mode.title;
  find('#mode-about').textContent = mode.about;
  const walls = Object.entries({ door: map?.doors, window: map?.windows, oneWay: map?.oneWayWalls, curtain: map?.curtains });
  const roles = [...mode.legend, ...walls.filter(([, lines]) => lines?.length).map(([role]) => role)];
  find('#legend').replaceChildren(...roles.map(role => {
    const entry = element('li', styles[role].label);
    entry.style.setProperty('--swatch', styles[role].fill ?? styles[role].stroke);
    return entry;
  }));
}

export function showAnswers({ backdrop, answer }) {
  const why = backdrop?.why ?? answer?.why, heat = backdrop?.heat;
  setText(find('#why'), why ?? '');
  find('#why').hidden = !why;
  fillList(find('#facts'), [...answer?.facts ?? [], ...backdrop?.facts ?? []]);
  fillList(find('#times'), [
    ...backdrop?.seconds ? [{ label: 'built in', value: duration(backdrop.seconds) }] : [],
    ...backdrop?.heat ? [] : [{ label: 'library', value: duration(answer?.seconds) }],
    { label: 'round trip', value: duration(answer?.roundTrip) },
  ]);
  find('#scale').hidden = !heat;
  if (heat) {
    find('#scale i').style.background = `linear-gradient(to right, ${heat.colours})`;
    setText(find('#least'), heat.least);
    setText(find('#greatest'), heat.greatest);
  }
}

export function showHint({ mode, isPinned, nearDoor }) {
  setText(find('#hint'), nearDoor
    ? `Click to ${nearDoor.isOpen ? 'close' : 'open'} ${nearDoor.id ? `the door “${nearDoor.id}”` : 'this door'}`
    : `${isPinned ? 'Pinned: click to let go' : 'Click to pin'} · ${mode.hasStart ? 'drag the start, or Shift-click · ' : ''}`
      + 'drag to pan · scroll to zoom');
}

let tasks = 0;

/** Counts a piece of work as begun, or as ended. */
export function showBusy(isBegun) {
  tasks += isBegun ? 1 : -1;
  find('main').ariaBusy = tasks > 0;
}

/** Shows a message until it is dismissed, or clears it. */
export function showError(message) {
  find('#error span').textContent = message ?? '';
  find('#error').hidden = !message;
}

function duration(seconds) {
  if (seconds === undefined) return '–';
  const [factor, unit] = seconds < 1e-3 ? [1e6, 'µs'] : seconds < 1 ? [1e3, 'ms'] : [1, 's'];
  return `${Number((seconds * factor).toPrecision(3))} ${unit}`;
}

function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

function fillList(list, facts) {
  list.replaceChildren(...facts.flatMap(({ label, value }) => [element('dt', label), element('dd', value)]));
}
