// The Map tab: layers and their roles, gaps, and the floor.
/** @import { Layer, Outline, Query } from './types.js' */
import * as api from './api.js';
import { bindButton } from './controls.js';
import { byId, element, fill, input, onClick, setText, setValue } from './dom.js';
import { bindPoint, showPoint } from './fields.js';
import { sizeOf } from './nearest.js';
import { attempt, showBusy } from './notices.js';
import { bounds, changed, inside, state, viewport } from './state.js';

const ROLES = [
  ['drawn', 'as drawn'], ['wall', 'wall'], ['door', 'door'], ['glass', 'see-through'], ['curtain', 'walk-through'],
  ['solid', 'solid'], ['floor', 'floor'], ['ignore', 'left out'],
];

/** @typedef {Pick<Outline, 'layers' | 'snap' | 'fills' | 'polygons'>} Reading */

/** What was last asked for, while the map is being read again. @type {Reading | null} */
let awaited = null;
let linesAreOf = '';

const reading = () => awaited ?? state.map;

/**
 * Layers are chosen in one of two ways: by naming those that are read, which leaves out all else, or by leaving each out.
 * Only the second keeps the shapes that are on no layer, and can leave out a group within another.
 * @param {Layer[]} rows @returns {string[][]}
 */
function choiceOf(rows) {
  if (rows.every(({ role, isHidden }) => role === (isHidden ? 'ignore' : 'drawn'))) return [];
  const loose = rows.find(({ name }) => !name), layers = rows.filter(({ name }) => name);
  const drawn = layers.filter(({ role }) => role === 'drawn');
  const cast = layers.filter(({ role }) => role !== 'drawn' && role !== 'ignore');
  const roleOf = (/** @type {Layer} */ { name, role }) => ['role', `${role === 'drawn' ? 'wall' : role}=${name}`];
  if (loose && drawn.length + cast.length === 0 && loose.role === 'ignore') throw new Error('That leaves nothing to read.');
  if (loose ? loose.role === 'ignore' : !state.map.hasGroups && drawn.length > 0)
    return [...(drawn.length > 0 ? drawn : cast).map(({ name }) => ['layer', name]), ...cast.map(roleOf)];
  return layers.filter(({ role, isHidden }) => role !== (isHidden ? 'ignore' : 'drawn')).map(roleOf);
}

/** The options that read a map so. @param {Reading} wanted @returns {Query} */
function queryOf({ layers, snap, fills, polygons }) {
  return /** @type {Query} */ ([
    ['reread', ''],
    ...choiceOf(layers),
    ...snap === undefined ? [] : [['snap', String(snap)]],
    ...fills ? [['fills', '']] : [],
    ...polygons ? [['polygons', polygons]] : [],
  ]);
}

/** If the map cannot be read so, it stays as it was. @param {Partial<Reading>} change */
const reread = change => attempt(async () => {
  const { work } = state, wanted = { ...reading(), ...change };
  awaited = wanted;
  try {
    const query = queryOf(wanted), map = await api.getMap(state.map.id, query);
    if (awaited !== wanted || work !== state.work) return;

    // Leaving out a title block or a site plan can leave the building a speck.
    if (Math.abs(Math.log2(sizeOf(map) / sizeOf(state.map))) > 0.6) viewport.fit(map);
    Object.assign(state, { map, nearDoor: undefined });
    work.reading = query;
  } finally {
    if (awaited === wanted) awaited = null;
    changed();
  }
});

/** @param {(layer: Layer) => string | undefined} roleOf */
const setRoles = roleOf => reread({ layers: reading().layers.map(layer => ({ ...layer, role: roleOf(layer) ?? layer.role })) });

/** Layers that are left out are still drawn faintly, so their lines come from a reading of the whole file. */
async function fetchLines() {
  const { map, work } = state;
  linesAreOf = map.id;
  state.layerLines = new Map();
  if (map.layers.length < 2) return;
  showBusy(true);
  const whole = queryOf({ ...map, snap: undefined, layers: map.layers.map(layer => ({ ...layer, role: 'drawn' })) });
  const layers = await api.getLayers(map.id, whole).catch(() => api.getLayers(map.id, work.reading)).catch(() => []);
  if (linesAreOf === map.id) state.layerLines = new Map(layers.map(({ name, lines }) => [name, lines]));
  changed();
  showBusy(false);
}

/** @param {Pick<Layer, 'name' | 'colour' | 'count'>} layer */
function rowFor({ name, colour, count }) {
  // CAD programs name the layers of a bound reference like plan$0$WALL.
  const label = element('span', name.replace(/^.*\$(?=.)/, '') || 'on no layer'), list = element('select');
  const row = element('li', label, element('small', count.toLocaleString('en')), list);
  list.append(
    ...ROLES.filter(([role]) => name || role === 'drawn' || role === 'ignore').map(([role, text]) => new Option(text, role)));
  list.ariaLabel = `Role of ${name || 'the shapes on no layer'}`;
  list.addEventListener('change', () => setRoles(layer => layer.name === name ? list.value : undefined));
  label.title = name;
  row.style.setProperty('--swatch', colour);
  for (const [type, hotLayer] of [['pointerenter', name], ['focusin', name], ['pointerleave', ''], ['focusout', '']]) {
    row.addEventListener(type, () => {
      state.hotLayer = hotLayer;
      changed();
    });
  }
  return row;
}

export function listenToMapPanel() {
  onClick('suggest', () => setRoles(layer => layer.suggested));
  onClick('all-layers', () => setRoles(layer => layer.isHidden ? 'ignore' : 'drawn'));
  onClick('close-gaps', () => reread({ snap: state.backdrop?.suggestedSnap }));
  input('snap').addEventListener('change', () =>
    input('snap').reportValidity() && reread({ snap: input('snap').value === '' ? undefined : input('snap').valueAsNumber }));
  input('fills').addEventListener('change', () => reread({ fills: input('fills').checked }));
  input('polygons').addEventListener('change', () => reread({ polygons: input('polygons').value }));
  bindPoint('inside', point => Object.assign(state.work, { inside: point }));
  bindButton('clear-inside', () => Object.assign(state.work, { inside: null }));
  bindButton('box', () => {
    state.newBox = bounds() || state.newBox ? null : [];
    state.work.bounds = null;
  });
}

export function showMapPanel() {
  const { map, backdrop } = state, { layers, snap, fills, polygons } = reading();
  if (linesAreOf !== map.id) fetchLines();
  fill('layer-list', layers.map(({ name, colour, count }) => ({ name, colour, count })), rowFor);
  for (const [index, list] of byId('layer-list').querySelectorAll('select').entries()) {
    list.value = layers[index].role;
    list.options[0].text = map.isDrawing ? 'wall, as drawn' : 'as drawn';
  }
  byId('suggest').hidden = layers.every(layer => (layer.suggested ?? layer.role) === layer.role);
  byId('all-layers').hidden = layers.every(layer => layer.isHidden || layer.role === 'drawn');
  byId('close-gaps').hidden = !backdrop?.suggestedSnap;
  setText('close-gaps', `Close the gaps, with ${backdrop?.suggestedSnap}`);
  setValue('snap', snap);
  setValue('polygons', polygons);
  input('fills').checked = fills;
  byId('fills-row').hidden = !map.isDrawing;
  showPoint('inside', inside());
  input('clear-inside').disabled = !inside();
  setText('box', bounds() ? 'Remove the box' : state.newBox ? 'Cancel the box' : 'Keep to a box…');
  fill('map-notes', map.notes.filter(note => !map.warnings.includes(note)), note => element('li', note));
}
