// Holds the page's state, and joins its parts.
import * as api from './api.js';
import { Asker } from './asker.js';
import { onControlChange, readControls, resetLimits, showControls } from './controls.js';
import { listenForFiles } from './drops.js';
import { listenForGestures } from './gestures.js';
import { modes } from './modes.js';
import * as panel from './panel.js';
import { fillSamples } from './samples.js';
import { Stage } from './stage.js';

const state = {
  map: null,
  mode: modes[0],
  at: null,           // the point that follows the pointer
  from: null,         // the start of a path or an arc
  isPinned: false,
  nearDoor: null,
  toggled: new Set(), // the doors that are not as they started
  backdrop: null,     // the part of the answer that stays still
  answer: null,       // and the part that moves
};

const find = selector => document.querySelector(selector);
const onClick = (node, listener) => node.addEventListener('click', listener);
const stage = new Stage(find('main > canvas'), state);
const asker = new Asker(takeAnswer, panel.showBusy);
let latestOpening = 0;

function address(more) {
  const { map, mode, from, toggled } = state;
  return api.addressOf(map, mode, {
    ...readControls(mode, map), from: mode.hasStart ? from : undefined, toggled: toggled.size ? [...toggled] : undefined, ...more,
  });
}

function changed() {
  asker.want({ backdrop: state.mode.hasBackdrop && address(), answer: address({ at: state.at }) });
  panel.showHint(state);
  stage.redraw();
}

function takeAnswer(part, answer) {
  state[part] = answer;
  panel.showAnswers(state);
  if (part === 'backdrop') stage.repaint();
  else stage.redraw();
}

function toggleDoor(door) {
  door.isOpen = !door.isOpen;
  if (!state.toggled.delete(door.index)) state.toggled.add(door.index);
  stage.repaint();
}

function setMode(mode) {
  if (state.backdrop) stage.repaint();
  Object.assign(state, { mode, backdrop: null, answer: null });
  panel.showMode(mode, state.map);
  if (!state.map) return;
  find('#welcome').hidden = true;
  asker.forget();
  showControls(mode, state.map);
  panel.showAnswers(state);
  changed();
}

/** Runs something that may fail, and shows why if it does. The map that was open stays open. */
async function attempt(work) {
  panel.showError(null);
  panel.showBusy(true);
  try {
    await work();
  } catch (error) {
    panel.showError(error.message);
  }
  panel.showBusy(false);
}

/** Takes a map's id, or the promise of one. */
async function openMap(id) {
  const opening = ++latestOpening, map = await api.getMap(await id);
  if (opening !== latestOpening) return;
  Object.assign(state, { map, at: map.start, from: map.start, isPinned: false, nearDoor: null, toggled: new Set() });
  panel.showMap(map);
  resetLimits();
  stage.fit();
  setMode(state.mode);
}

async function toggleSamples(names) {
  find('#welcome').hidden = Boolean(state.map) && !find('#welcome').hidden;
  if (!find('#samples').hasChildNodes()) await fillSamples(find('#samples'), names, name => attempt(() => openMap(name)));
}

function exportAs(format) {
  const name = `${state.map.name.replace(/\.[^.]*$/, '')}-${state.mode.name}.${format}`;
  return api.download(address({ at: state.at, format }), name);
}

for (const mode of modes) {
  const tab = Object.assign(panel.element('button', mode.tab), { value: mode.name });
  onClick(tab, () => setMode(mode));
  find('#modes').append(tab);
}
for (const button of document.querySelectorAll('[data-format]'))
  onClick(button, () => attempt(() => exportAs(button.dataset.format)));
onClick(find('#fit'), () => stage.fit());
onClick(find('#error button'), () => panel.showError(null));
onControlChange(() => {
  showControls(state.mode, state.map);
  changed();
});
listenForGestures(find('main > canvas'), stage, state, { changed, toggleDoor });
setMode(state.mode);

attempt(async () => {
  const { given, samples, mostBytes } = await api.listMaps();
  onClick(find('#show-samples'), () => attempt(() => toggleSamples(samples)));
  listenForFiles(files => attempt(() => openMap(api.upload(files, mostBytes))));
  await (given ? openMap(given) : toggleSamples(samples));
});
