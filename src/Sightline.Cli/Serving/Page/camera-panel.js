// The panel's list of cameras, their buttons and keys, and their files.
import * as api from './api.js';
import {
  deleteSelected, editSelected, endStep, historyOfCameras, named, redo, selectedCamera, setCameras, undo,
} from './cameras.js';
import { bindButton } from './controls.js';
import { byId, counted, element, fill, input, onClick, setText, setValue } from './dom.js';
import { bindPoint, showPoint } from './fields.js';
import { isTyping } from './gestures.js';
import { hasUnsavedCameras } from './memory.js';
import { attempt, tell } from './notices.js';
import { question } from './questions.js';
import { changed, hasFloor, state, viewport } from './state.js';

/** Puts a file's cameras in the place of those on the map. @param {File} file */
export async function importCameras(file) {
  const { map, work } = state, { cameras, warnings } = await api.readCameras(map.id, file), before = work.cameras.length;
  if (cameras.length === 0) throw new Error(`${file.name} has no camera that can be read. ${warnings[0] ?? ''}`);
  if (work !== state.work) return;
  setCameras(named(cameras));
  work.savedCameras = JSON.stringify(work.cameras);
  state.selected = -1;
  const replaced = before > 0 ? ` They replace the ${before} that were here, which Undo brings back.` : '';
  return [`${counted(cameras.length, 'camera')} read from ${file.name}.${replaced}`, ...warnings].join('\n');
}

async function exportCameras() {
  const { work } = state, cameras = JSON.stringify(work.cameras);
  await api.download(question('cameras.csv', {}, cameras), 'cameras.csv');
  work.savedCameras = cameras;
  changed();
}

/** @param {KeyboardEvent} event */
function takeKey(event) {
  const key = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.shiftKey ? 'Shift+' : ''}${event.key.toLowerCase()}`;
  const act = { delete: deleteSelected, backspace: deleteSelected, 'Ctrl+z': undo, 'Ctrl+y': redo, 'Ctrl+Shift+z': redo }[key];
  if (!act || state.mode.name !== 'cameras' || !state.isOpen || isTyping(event)) return;
  event.preventDefault();
  act();
  changed();
}

export function listenToCameraPanel() {
  bindButton('undo', undo);
  bindButton('redo', redo);
  bindButton('delete-camera', deleteSelected);
  bindButton('clear-cameras', () => setCameras([]));
  bindPoint('camera-at', ([x, y]) => editSelected({ x, y }));
  input('camera-name').addEventListener('change', () => {
    if (input('camera-name').value.trim()) editSelected({ id: input('camera-name').value.trim() });
    changed();
  });
  byId('controls').addEventListener('change', () => state.isOpen && endStep());
  onClick('save-cameras', () => attempt(exportCameras));
  onClick('load-cameras', () => input('camera-file').click());
  input('camera-file').addEventListener('change', () => attempt(async () => {
    const [file] = input('camera-file').files ?? [];
    input('camera-file').value = '';
    tell('news', await importCameras(file) ?? '');
    changed();
  }));
  addEventListener('keydown', takeKey);
}

export function showCameraPanel() {
  const { work, backdrop } = state, { cameras } = work, camera = selectedCamera(), { past, future } = historyOfCameras();
  const verdicts = backdrop?.verdicts?.length === cameras.length ? backdrop.verdicts : [];
  setText('camera-count', cameras.length > 0 ? counted(cameras.length, 'camera') : 'No cameras yet');
  byId('unsaved').hidden = !hasUnsavedCameras(work);
  byId('save-cameras').ariaDescription = hasUnsavedCameras(work) ? byId('unsaved').title : null;
  byId('needs-floor').hidden = hasFloor();
  input('undo').disabled = past.length === 0;
  input('redo').disabled = future.length === 0;
  input('save-cameras').disabled = input('clear-cameras').disabled = cameras.length === 0;
  if (state.moving < 0) fill('camera-list', cameras.map(({ id }, index) => [id ?? '', verdicts[index] ?? '']), chipFor);
  for (const [index, chip] of [...byId('camera-list').children].entries()) chip.ariaPressed = String(index === state.selected);
  setValue('camera-name', camera?.id);
  showPoint('camera-at', camera && [camera.x, camera.y]);
}

/** @param {string[]} words @param {number} index */
function chipFor([name, verdict], index) {
  const chip = element('button', name, ...verdict ? [' ', element('small', verdict)] : []);
  chip.addEventListener('click', () => {
    const { x, y } = state.work.cameras[index];
    state.selected = state.selected === index ? -1 : index;
    viewport.reveal([x, y]);
    changed();
  });
  return chip;
}
