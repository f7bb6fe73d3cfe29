// The panel's sliders, fields and lists, but for those of the map and of cameras.
/** @import { Outlook } from './types.js' */
import { editSelected, selectedCamera } from './cameras.js';
import { all, byId, input, onClick, setText, setValue } from './dom.js';
import { bindNumber, bindPoint, showPoint } from './fields.js';
import { sizeOf } from './nearest.js';
import { isOfGraph } from './questions.js';
import { roundNumbers } from './round.js';
import { changed, hasStart, inside, isOpen, openDoorsBut, putPoint, state, viewport } from './state.js';

/** The range slider's stops. One more, at its far end, is no limit. */
const ranges = () => roundNumbers(sizeOf(state.map));

/** The range, the cone and the heading are the selected camera's, or else the viewpoint's. @param {Outlook} change */
function look(change) {
  if (state.mode.name === 'cameras') editSelected(change);
  else Object.assign(state.work.outlook, change);
}

const setCone = (/** @type {number | undefined} */ fov) => look({ fov: fov === 360 ? undefined : fov });

/** @param {string} id @param {(field: HTMLInputElement) => unknown} take */
function bind(id, take) {
  input(id).addEventListener('input', () => {
    take(input(id));
    changed();
  });
}

/** @param {string} id @param {() => unknown} act */
export const bindButton = (id, act) => onClick(id, () => {
  act();
  changed();
});

export function listenToControls() {
  bindNumber('range', range => look({ range }));
  bindNumber('fov', setCone);
  bindNumber('heading', heading => look({ heading }));
  bindNumber('radius', radius => Object.assign(state.work, { radius }));
  bindNumber('min-radius', minRadius => Object.assign(state.work, { minRadius }));
  bindNumber('crate-size', crateSize => crateSize && Object.assign(state.work, { crateSize }));
  bind('range-slider', slider => look({ range: ranges()[slider.valueAsNumber] }));
  bind('fov-slider', slider => setCone(slider.valueAsNumber));
  bind('heading-slider', slider => look({ heading: slider.valueAsNumber }));
  bind('measure', list => Object.assign(state.work, { measure: list.value }));
  bind('turning', list => Object.assign(state.work, { turning: list.value }));
  bind('whole', box => Object.assign(state.work, { isWhole: box.checked }));
  bindPoint('at', point => {
    putPoint(point, true);
    viewport.reveal(point);
  });
  bindPoint('from', from => Object.assign(state.work, { from }));
  bindButton('crate', () => {
    const { crate, at, crateSize } = state.work;
    state.work.crate = crate ? null : viewport.round([at[0] + 2 * crateSize, at[1]]);
    putPoint(at, true);
  });
  bindButton('route-back', () => state.work.route.pop());
  bindButton('route-clear', () => state.work.route.splice(0));
  bindButton('open-inner', () => openDoorsBut(door => door.isOuter));
  bindButton('open-all', () => openDoorsBut(() => false));
  bindButton('close-all', () => openDoorsBut(() => true));
}

export function showControls() {
  const { map, mode, work } = state, camera = mode.name === 'cameras' ? selectedCamera() : undefined;
  const parts = new Set([...mode.parts, ...camera ? ['camera', 'range', 'cone'] : [], ...map.doors.length > 0 ? ['doors'] : []]);
  if (map.layers.length === 0) parts.delete('layers');
  if (!hasStart()) parts.delete('from');
  if (mode.name === 'field' && isOfGraph()) parts.delete('range');
  for (const part of all('[data-part]')) part.hidden = !parts.has(part.dataset.part ?? '');
  byId('shut-doors').hidden = !['map', 'cameras', 'field'].includes(mode.name) || !inside()
    || map.doors.every(door => door.isOuter || isOpen(door));
  byId('open-inner').hidden = !map.doors.some(door => door.isOuter);

  showOutlook(camera ?? work.outlook);
  for (const unit of all('.unit')) unit.textContent = map.unit;
  setText('at-label', { path: 'End', circular: 'Centre', field: 'Pointer' }[mode.name] ?? 'Viewpoint');
  if (parts.has('at')) showPoint('at', work.at);
  if (parts.has('from')) showPoint('from', work.from);
  setValue('radius', work.radius);
  setValue('min-radius', work.minRadius);
  setValue('measure', work.measure);
  setValue('turning', work.turning);
  setValue('crate-size', work.crateSize);
  setText('crate', work.crate ? 'Remove the crate' : 'Add a crate');
  byId('crate-width').hidden = !work.crate;
  input('whole').checked = work.isWhole;
  input('route-back').disabled = input('route-clear').disabled = work.route.length === 0;
}

/** @param {Outlook} outlook */
function showOutlook({ range, fov = 360, heading = 0 }) {
  const stops = ranges(), stop = range ? stops.findLastIndex(value => value <= range) : stops.length;
  input('range-slider').max = String(stops.length);
  input('heading').disabled = input('heading-slider').disabled = fov === 360;
  showPair('range', range, Math.max(stop, 0), range ? `${range} ${state.map.unit}` : 'no limit');
  showPair('fov', fov, fov, `${fov} degrees`);
  showPair('heading', heading, heading === 360 ? 360 : (heading % 360 + 360) % 360, `${heading} degrees`);
}

/** @param {string} id @param {number | undefined} value @param {number} stop @param {string} spoken */
function showPair(id, value, stop, spoken) {
  setValue(id, value && Number(value.toPrecision(6)));
  setValue(`${id}-slider`, stop);
  input(`${id}-slider`).ariaValueText = spoken;
}
