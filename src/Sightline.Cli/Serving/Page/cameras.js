// Changes to the cameras. The list is never changed in place, so that each step can be undone.
/** @import { Camera, Point, Work } from './types.js' */
import { state } from './state.js';

/** @type {WeakMap<Work, { past: Camera[][], future: Camera[][], step: string }>} */
const histories = new WeakMap();

export function historyOfCameras() {
  const history = histories.get(state.work) ?? { past: [], future: [], step: '' };
  histories.set(state.work, history);
  return history;
}

export const selectedCamera = () => /** @type {Camera | undefined} */ (state.work.cameras[state.selected]);

/** @param {Camera[]} cameras @param {string} [step] Changes in a row under one name, as in a drag, are undone as one. */
export function setCameras(cameras, step = '') {
  const history = historyOfCameras();
  if (!step || step !== history.step) history.past.push(state.work.cameras);
  Object.assign(history, { future: [], step });
  state.work.cameras = cameras;
}

export function endStep() {
  historyOfCameras().step = '';
}

/** Gives each camera that has no name the next free number. @param {Camera[]} cameras */
export function named(cameras) {
  const taken = new Set(cameras.map(camera => camera.id));
  let number = 0;
  return cameras.map(camera => {
    if (camera.id) return camera;
    while (taken.has(String(++number)));
    return { ...camera, id: String(number) };
  });
}

/** A new camera has the lens of the one that was selected, or of the last. @param {Point} point @param {number} heading */
export function addCamera([x, y], heading) {
  const { cameras } = state.work, { fov, range } = selectedCamera() ?? cameras.at(-1) ?? { fov: 90, range: undefined };
  setCameras(named([...cameras, { x, y, heading, fov, range }]));
  state.selected = cameras.length;
}

/** @param {Partial<Camera>} change */
export function editSelected(change) {
  const cameras = state.work.cameras.map((camera, index) => index === state.selected ? { ...camera, ...change } : camera);
  setCameras(cameras, `${state.selected} ${Object.keys(change)}`);
}

export function deleteSelected() {
  if (selectedCamera()) setCameras(state.work.cameras.filter((_, index) => index !== state.selected));
  state.selected = state.moving = -1;
}

/** @param {Camera[][]} from @param {Camera[][]} to */
function travel(from, to) {
  const cameras = from.pop();
  if (!cameras) return;
  to.push(state.work.cameras);
  if (cameras.length !== state.work.cameras.length) state.selected = -1;
  state.moving = -1;
  state.work.cameras = cameras;
  endStep();
}

export const undo = () => travel(historyOfCameras().past, historyOfCameras().future);

export const redo = () => travel(historyOfCameras().future, historyOfCameras().past);
