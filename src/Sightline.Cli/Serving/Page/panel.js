// The words round the map: the mode, its legend, the answers, the hint and the command.
/** @import { Fact } from './types.js' */
import { all, byId, counted, element, fill, input, setText } from './dom.js';
import { hasFloor, isDepthMap, isOpen, state } from './state.js';
import { styles } from './styles.js';
import { tool } from './tools.js';

export function showMode() {
  const { map, mode } = state;
  for (const tab of all('#modes button')) tab.ariaPressed = String(tab.dataset.mode === mode.name);
  if (!state.isOpen) return;

  const walls = Object.entries({ door: map.doors, window: map.windows, oneWay: map.oneWayWalls, curtain: map.curtains });
  const marked = new Set(state.backdrop?.marks.filter(mark => mark.parts.length > 0).map(mark => mark.role));
  const own = mode.legend.filter(role => mode.name !== 'map' || marked.has(role));
  document.title = `${map.name} · Sightline`;
  setText('map-name', map.name);
  setText('map-contents', map.contents);
  setText('mode-title', mode.title);
  setText('mode-about', mode.about);
  const blank = state.backdrop?.heat?.blank;
  const roles =
    [...isDepthMap() ? ['start'] : [], ...own, ...walls.filter(([, lines]) => lines.length > 0).map(([role]) => role)];
  const keys = [...roles.map(role => [role, styles[role].label ?? '']), ...blank ? [['blank', `no value: ${blank}`]] : []];
  fill('legend', keys, ([role, label]) => {
    const { fill: inner, stroke, radius } = styles[role], entry = element('li', label);
    entry.style.setProperty('--swatch', (radius && stroke && inner?.length !== 7 ? stroke : inner ?? stroke) ?? '');
    entry.classList.toggle('line', !inner && !radius);
    return entry;
  });
  showAnswers();
  showCommand();
  showHint();
}

function showAnswers() {
  const { map, mode, backdrop, answer } = state, why = backdrop?.error ?? answer?.error ?? '', heat = backdrop?.heat;
  const given = mode.name === 'cameras' ? (answer ?? backdrop)?.facts ?? [] : [...answer?.facts ?? [], ...backdrop?.facts ?? []];
  const facts = given.filter(fact => fact.label !== 'viewpoint'), chief = facts.find(fact => fact.label === mode.headline[0]);
  const [, figure = '–', unit] = chief?.value.match(/^((?:over )?\d\S*) ?(.*)/) ?? [];
  setText('why', why);
  byId('headline').hidden = mode.headline.length === 0;
  setText('figure', figure);
  setText('figure-words', unit === undefined ? '' : `${unit || mode.headline[2]} ${mode.headline[1]}`);
  fillList('facts', facts);
  fillList('times', [
    ...backdrop?.seconds ? [{ label: 'built in', value: duration(backdrop.seconds) }] : [],
    ...answer?.seconds ? [{ label: 'library', value: duration(answer.seconds) }] : [],
    ...(answer ?? backdrop) ? [{ label: 'round trip', value: duration((answer ?? backdrop)?.roundTrip ?? 0) }] : [],
  ].slice(0, 2));

  const warnings = [...new Set([...answer?.warnings ?? [], ...backdrop?.warnings ?? [], ...map.warnings])];
  fill('warnings', warnings, warning => element('li', warning));
  byId('show-warnings').hidden = warnings.length === 0;
  setText('show-warnings', counted(warnings.length, 'warning'));

  byId('scale').hidden = !heat;
  if (!heat) return;
  byId('colours').style.background = `linear-gradient(to right, ${heat.colours})`;
  setText('scale-title', heat.title);
  setText('least', heat.least);
  setText('greatest', heat.greatest);
}

function showCommand() {
  const { mode, work, backdrop, answer } = state, isEmpty = mode.name === 'cameras' && (!hasFloor() || work.cameras.length === 0);
  const command = isEmpty ? '' : answer?.command ?? backdrop?.command ?? '';

  // Lines break between words, and never at a flag's dashes.
  fill('command', command.match(/ |[^ ]+/g) ?? [], word => word === ' ' ? new Text(word) : element('span', word));
  byId('command-needs').hidden = !command || mode.name !== 'cameras';
  input('copy').disabled = !command;
  for (const button of all('[data-format]')) button.toggleAttribute('disabled', isEmpty || !(answer ?? backdrop));
}

function showHint() {
  const { nearDoor, isTouch } = state;
  setText('hint', nearDoor
    ? `Click to ${isOpen(nearDoor) ? 'close' : 'open'} ${nearDoor.id ? `the door “${nearDoor.id}”` : 'this door'}`
    : `${tool().hint(isTouch ? 'Tap' : 'Click')} · ${isTouch ? 'pinch' : 'scroll'} to zoom`);
}

/** @param {number} seconds */
function duration(seconds) {
  const [factor, unit] = seconds < 1e-3 ? [1e6, 'µs'] : seconds < 1 ? [1e3, 'ms'] : [1, 's'];
  return `${Number((seconds * factor).toPrecision(3))} ${unit}`;
}

/** @param {string} id @param {Fact[]} facts */
const fillList = (id, facts) => fill(id, facts, ({ label, value }) => [element('dt', label), element('dd', value)]);
