// What the page holds. A part changes it and calls changed(); main.js then brings all the others up to date.
/** @import { Answer, Door, Line, Mode, Outline, Point, Work } from './types.js' */
import { modes } from './modes.js';
import { Viewport } from './viewport.js';

export const viewport = new Viewport();

export const state = {
  /** Until this is true, there is no map and no work. */
  isOpen: false,
  map: /** @type {Outline} */ ({}),
  work: /** @type {Work} */ ({}),
  mode: /** @type {Mode} */ (modes[1]),

  /** The part of the answer that stays still, and the part that moves. */
  backdrop: /** @type {Answer | null} */ (null),
  answer: /** @type {Answer | null} */ (null),

  /** Where the pointer last rested. An unpinned point goes back there when the pointer leaves the map. */
  rest: /** @type {Point} */ ([0, 0]),
  nearDoor: /** @type {Door | undefined} */ (undefined),
  isTouch: matchMedia('(pointer: coarse)').matches,

  /** Indices of cameras, or -1. */
  selected: -1,
  moving: -1,

  /** The lines of all the file's layers, and the layer whose row is pointed at. */
  layerLines: /** @type {Map<string, Line[]>} */ (new Map()),
  hotLayer: '',

  /** While a box is awaited it has no corners, and while it is drawn it has two. */
  newBox: /** @type {Line | null} */ (null),
};

export const changes = new EventTarget();

export function changed() {
  if (state.isOpen) changes.dispatchEvent(new Event('change'));
}

export const inside = () => state.work.inside === undefined ? state.map.inside : state.work.inside;

export const bounds = () => state.work.bounds === undefined ? state.map.bounds : state.work.bounds;

export const hasFloor = () => state.map.hasFloor || Boolean(inside() ?? bounds());

export const isDepthMap = () => state.mode.name === 'field' && /^(step|metric|angular)_depth$/.test(state.work.measure);

export const hasStart = () => state.mode.name === 'path' || state.mode.name === 'circular' || isDepthMap();

/** The pieces of one door share an id, which also outlasts reading the map again. @param {Door} door */
const keyOf = door => door.id ? `id ${door.id}` : `at ${door.line}`;

/** @param {Door} door */
export const isOpen = door => state.work.doors[keyOf(door)] ?? door.isOpen;

/** @param {Door} door @param {boolean} open */
export function setDoor(door, open) {
  state.work.doors = { ...state.work.doors, [keyOf(door)]: open };
}

/** @param {(door: Door) => boolean} staysShut A door stays shut if any of its pieces does. */
export function openDoorsBut(staysShut) {
  const { doors } = state.map;
  state.work.doors = Object.fromEntries([
    ...doors.map(door => [keyOf(door), true]), ...doors.filter(staysShut).map(door => [keyOf(door), false]),
  ]);
}

/** Puts the point that follows the pointer somewhere on purpose. @param {Point} point @param {boolean} isPinned */
export function putPoint(point, isPinned) {
  state.rest = point;
  Object.assign(state.work, { at: point, isPinned });
}

export function crateCorners() {
  const { crate, crateSize } = state.work, half = crateSize / 2;
  return crate && [[-1, -1], [1, -1], [1, 1], [-1, 1]]
    .map(signs => signs.map((sign, axis) => Number((crate[axis] + sign * half).toPrecision(14))));
}
