// Keeps the work on each map for as long as the tab lives, so that reloading, Back and opening another map lose nothing.
/** @import { MapName, Outline, Work } from './types.js' */
import { sizeOf } from './nearest.js';
import { roundBelow } from './round.js';

const STORE = 'sightline-work';

/** @type {Map<string, Work>} */
const works = new Map(load());

function load() {
  try {
    return JSON.parse(sessionStorage.getItem(STORE) ?? '[]');
  } catch {
    return [];
  }
}

/** An upload's id is new each time, so a drawing that is dropped again is known by its name. @param {MapName} map */
const keyOf = ({ id, name }) => `${id === name ? 'sample' : 'file'} ${name}`;

/** @param {MapName} map */
export const recall = map => works.get(keyOf(map));

/** @param {Outline} map @returns {Work} */
export function begin(map) {
  const work = {
    reading: [], doors: {}, at: map.start, isPinned: false, from: map.start, outlook: {}, measure: 'area',
    turning: 'counter-clockwise', crate: null, crateSize: roundBelow(sizeOf(map) / 30),
    route: [], object: null, isWhole: false, cameras: [], savedCameras: '[]',
  };
  works.set(keyOf(map), work);
  return work;
}

/** @param {Work} work */
export const hasUnsavedCameras = work => work.cameras.length > 0 && JSON.stringify(work.cameras) !== work.savedCameras;

function save() {
  try {
    sessionStorage.setItem(STORE, JSON.stringify([...works]));
  } catch {
    // With storage full or switched off, the question on leaving still guards the cameras.
  }
}

for (const type of ['click', 'pointerup', 'keyup', 'pagehide', 'visibilitychange']) addEventListener(type, save);
addEventListener('beforeunload', event => {
  if ([...works.values()].some(hasUnsavedCameras)) event.preventDefault();
});
