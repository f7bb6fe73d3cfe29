// Joins the page's parts: opens maps, changes modes, keeps the address, and shows each change of the state.
/** @import { MapName, Mode } from './types.js' */
import * as api from './api.js';
import { Asker, isSame } from './asker.js';
import { importCameras, listenToCameraPanel, showCameraPanel } from './camera-panel.js';
import { listenToControls, showControls } from './controls.js';
import { all, byId, element, onClick } from './dom.js';
import { listenForFiles } from './drops.js';
import { listenForGestures } from './gestures.js';
import { listenToMapPanel, showMapPanel } from './map-panel.js';
import { begin, recall } from './memory.js';
import { modeNamed, modes } from './modes.js';
import { attempt, clearNotices, showBusy, tell } from './notices.js';
import { showMode } from './panel.js';
import { forgetPlacement, listenToPlacement, showPlacement } from './placement.js';
import { exportOf, wanted } from './questions.js';
import { fillSamples, showWelcome } from './samples.js';
import { Stage } from './stage.js';
import { changed, changes, state } from './state.js';

const stage = new Stage(/** @type {HTMLCanvasElement} */ (byId('map'))), asker = new Asker(changed, showBusy);
const shelf = api.listMaps();
let latestOpening = 0;

function show() {
  const questions = wanted();
  asker.want(questions);

  // A heat map of the last choice would pass for one of this.
  const isStale = state.mode.name === 'field' && !isSame(asker.got.backdrop?.question, questions.backdrop);
  Object.assign(state, isStale ? { backdrop: null, answer: null } : asker.got);
  showMode();
  showControls();
  showPlacement();
  if (state.mode.name === 'map') showMapPanel();
  if (state.mode.name === 'cameras') showCameraPanel();
  stage.redraw();
}

/** @param {Mode} mode @param {'pushState' | 'replaceState'} [record] */
function setMode(mode, record = 'pushState') {
  Object.assign(state, { mode, selected: -1, moving: -1, newBox: null, hotLayer: '' });
  if (!state.isOpen) return showMode();
  const address = `#${new URLSearchParams({ map: state.map.id, name: state.map.name, mode: mode.name })}`;
  if (location.hash !== address) history[record](null, '', address);
  showWelcome(false);
  byId('panel').scrollTop = 0;
  all(`[data-mode="${mode.name}"]`)[0].scrollIntoView({ block: 'nearest', inline: 'nearest' });
  asker.forget();
  changed();
}

/** Opens a map with the work that was done on it, and says whether there was none. @param {MapName} named */
async function openMap(named) {
  const opening = ++latestOpening, work = recall(named);
  const map = await api.getMap(named.id, work?.reading).catch(async error => {
    if (!work?.reading.length) throw error;
    const plain = await api.getMap(named.id);
    tell('news', `The layers could not be set as they were. ${error.message}`);
    work.reading = [];
    return plain;
  });
  if (opening !== latestOpening) return false;
  Object.assign(state, { isOpen: true, map, work: work ?? begin(map), nearDoor: undefined });
  state.rest = state.work.at;
  document.body.classList.add('open');
  forgetPlacement();
  stage.fit();
  return !work;
}

async function offerSamples() {
  showWelcome(true);
  await fillSamples((await shelf).samples, name => attempt(async () => {
    await openMap({ id: name, name });
    setMode(state.mode);
  }));
}

/** Shows what the address names, or else the map from the command line, or else the samples. */
async function followAddress() {
  const address = new URLSearchParams(location.hash.slice(1)), { given, givenName } = await shelf;
  const id = address.get('map') ?? given;
  try {
    if (id && id !== state.map.id) await openMap({ id, name: id === given ? givenName : address.get('name') ?? id });
    setMode(modeNamed(address.get('mode')), 'replaceState');
  } finally {
    if (!id || !state.isOpen) await offerSamples();
  }
}

/** A table is taken for cameras if it can be, and else for a map. @param {File[]} files */
async function takeFiles(files) {
  const tables = files.filter(file => /\.(csv|tsv|txt|xlsx?|ods)$/i.test(file.name)), news = [];
  const upload = async () => api.uploadMap(files, (await shelf).mostBytes);
  let sent = null;
  if (state.isOpen && files.length === 1 && tables.length === 1) {
    sent = await importCameras(files[0]).then(told => void news.push(told), error => upload().catch(() => Promise.reject(error)));
  } else {
    sent = await upload();
  }

  let mode = modeNamed('cameras');
  if (sent) {
    const isNew = await openMap(sent), { others } = sent, sheets = tables.filter(({ name }) => others.includes(name));
    const sheet = sheets.filter(({ name }) => /\.[ct]sv$/i.test(name));
    const told = sheet.length === 1 ? await importCameras(sheet[0]).catch(() => undefined) : undefined;
    const unused = others.filter(name => !told || name !== sheet[0].name);
    const needsRoles = state.map.isDrawing && state.map.layers.length > 1;
    news.push(
      told, unused.length > 0 && `Not used: ${unused.join(', ')}.`, !isNew && 'Your work on a map of this name is back on it.');

    // Until its layers are told apart, a drawing's furniture and dimensions block sight.
    mode = isNew && needsRoles ? modeNamed('map') : told ? mode : state.mode;
  }
  setMode(mode);
  if (news.some(Boolean)) tell('news', news.filter(Boolean).join('\n'));
}

/** @param {string} format */
const exportAs = format =>
  api.download(exportOf(format), `${state.map.name.replace(/\.[^.]*$/, '')}-${state.mode.name}.${format}`);

/** @param {HTMLElement} button */
async function copy(button) {
  await navigator.clipboard.writeText(byId(button.dataset.copies ?? '').textContent ?? '');
  button.textContent = 'Copied';
  setTimeout(() => button.replaceChildren('Copy'), 1500);
}

for (const mode of modes) {
  const tab = element('button', mode.tab);
  tab.dataset.mode = mode.name;
  tab.addEventListener('click', () => {
    clearNotices();
    setMode(mode);
  });
  byId('modes').append(tab);
}
for (const button of all('[data-format]'))
  button.addEventListener('click', () => attempt(() => exportAs(button.dataset.format ?? '')));
for (const button of all('[data-copies]')) button.addEventListener('click', () => attempt(() => copy(button)));
onClick('fit', () => stage.fit());
onClick('show-warnings', () => byId('warnings').scrollIntoView({ block: 'center' }));
onClick('show-samples', () => state.isOpen && !byId('welcome').hidden ? showWelcome(false) : attempt(offerSamples));
addEventListener('keydown', ({ key }) => {
  if (key !== 'Escape' || !state.isOpen) return;
  clearNotices();
  showWelcome(false);
  Object.assign(state, { selected: -1, moving: -1, newBox: null });
  changed();
});
addEventListener('popstate', () => attempt(followAddress));
changes.addEventListener('change', show);
listenForFiles(files => attempt(async () => takeFiles(await files)));
listenForGestures(byId('map'));
listenToControls();
listenToMapPanel();
listenToCameraPanel();
listenToPlacement();
showMode();
attempt(followAddress);
