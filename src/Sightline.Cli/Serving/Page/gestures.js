// Turns the mouse, touch and keys into changes of the state and the viewport.
/** @import { Door, Handle, Point } from './types.js' */
import { distance, foot } from './nearest.js';
import { changed, isOpen, setDoor, state, viewport } from './state.js';
import { tool } from './tools.js';

/** In pixels: how near counts as on a thing, and how far a press may slip and still be a click. */
const REACH = 9, SLIP = 4;

/** The pointer has rested if it stays within a slip for this many ms. */
const REST = 350;

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-8, 0], ArrowRight: [8, 0], ArrowUp: [0, -8], ArrowDown: [0, 8] };
/** @type {Record<string, number>} */
const ZOOMS = { '+': 1.3, '=': 1.3, '-': 1 / 1.3 };

/** @typedef {{ pixel: Point, handle?: Handle, grip: Point, isDrag?: boolean }} Press The grip leads from it to its handle. */

/** @type {Map<number, Press>} */
const presses = new Map();
let still = { pixel: [0, 0], since: Infinity };

const pixelOf = (/** @type {MouseEvent} */ event) => [event.offsetX, event.offsetY];

const follows = () => state.mode.hasPointer && !state.work.isPinned && !state.isTouch;

/** @param {Point} pixel */
function doorNear(pixel) {
  const point = viewport.toPlane(pixel), gap = (/** @type {Door} */ door) => distance(point, foot(point, door.line));
  return state.map.doors.filter(door => gap(door) * viewport.scale < REACH).sort((a, b) => gap(a) - gap(b)).at(0);
}

/** @param {Point} pixel */
function handleNear(pixel) {
  const gap = (/** @type {Handle} */ handle) => distance(pixel, viewport.toPixel(handle.at));
  const reach = (state.isTouch ? 2.4 : 1.4) * REACH;
  return tool().handles().filter(handle => gap(handle) < Math.max(reach, handle.reach ?? 0))
    .sort((a, b) => gap(a) - gap(b)).at(0);
}

/** @param {PointerEvent} event */
function noteRest(event) {
  if (event.timeStamp - still.since >= REST) state.rest = state.work.at;
  if (distance(pixelOf(event), still.pixel) > SLIP) still = { pixel: pixelOf(event), since: event.timeStamp };
}

/** @param {PointerEvent} event @param {HTMLElement} canvas */
function hover(event, canvas) {
  const pixel = pixelOf(event), handle = handleNear(pixel);
  noteRest(event);
  state.nearDoor = handle ? undefined : doorNear(pixel);
  if (follows()) state.work.at = viewport.pick(pixel);
  canvas.style.cursor = handle ? 'grab' : state.nearDoor ? 'pointer' : '';
}

/** On its way to the panel, the pointer crosses places that nobody asked about. @param {PointerEvent} event */
function leave(event) {
  noteRest(event);
  still.since = Infinity;
  state.nearDoor = undefined;
  if (follows()) state.work.at = state.rest;
}

/** @param {Point} pixel @param {PointerEvent | KeyboardEvent} event */
function click(pixel, event) {
  const door = event.shiftKey ? undefined : doorNear(pixel);
  if (door) setDoor(door, !isOpen(door));
  else tool().click(viewport.pick(pixel), event);
}

/** @param {Press} press @param {PointerEvent} event */
function drag(press, event) {
  const pixel = pixelOf(event), other = [...presses.values()].find(held => held !== press);
  const box = state.newBox;
  if (box) state.newBox = [...press.isDrag ? box.slice(0, 2) : viewport.pick(press.pixel), ...viewport.pick(pixel)];
  else if (press.handle) press.handle.move(viewport.pick([pixel[0] + press.grip[0], pixel[1] + press.grip[1]]), event);
  else if (other) viewport.zoom(distance(pixel, other.pixel) / distance(press.pixel, other.pixel) || 1, other.pixel);
  else viewport.pan(pixel[0] - press.pixel[0], pixel[1] - press.pixel[1]);
  Object.assign(press, { pixel, isDrag: true });
  if (other) other.isDrag = true;
}

/** @param {PointerEvent} event */
function release(event) {
  const press = presses.get(event.pointerId), box = state.newBox;
  presses.delete(event.pointerId);
  if (!press) return;
  if (box) {
    if (box[0] !== box[2] && box[1] !== box[3]) state.work.bounds = box;
    state.newBox = null;
  } else if (press.isDrag) {
    press.handle?.drop?.();
  } else if (event.type === 'pointerup') {
    if (press.handle?.click) press.handle.click();
    else click(pixelOf(event), event);
  }
}

/** Returns whether the key was ours. @param {KeyboardEvent} event @param {HTMLElement} canvas */
function press(event, canvas) {
  const pixel = state.mode.hasPointer ? viewport.toPixel(state.work.at) : [viewport.width / 2, viewport.height / 2];
  const arrow = ARROWS[event.key], { nudge } = tool();
  if (arrow && nudge && (state.mode.hasPointer || state.selected >= 0)) nudge(arrow);
  else if (arrow) viewport.pan(-2 * arrow[0], -2 * arrow[1]);
  else if (ZOOMS[event.key]) viewport.zoom(ZOOMS[event.key], pixel);
  else if (event.key === 'Enter' && event.target === canvas) click(pixel, event);
  else return false;
  return true;
}

/** Whether a key is meant for a field or a list. @param {KeyboardEvent} event */
export const isTyping = ({ target }) => target instanceof Element && target.matches('input, select');

/** @param {HTMLElement} canvas */
export function listenForGestures(canvas) {
  /**
   * @template {keyof HTMLElementEventMap} Type
   * @param {Type} type @param {(event: HTMLElementEventMap[Type]) => unknown} listener
   */
  const on = (type, listener) => canvas.addEventListener(type, event => {
    if (!state.isOpen) return;
    if (event instanceof PointerEvent) state.isTouch = event.pointerType === 'touch';
    listener(event);
    changed();
  }, { passive: false });

  on('pointerdown', event => {
    if (event.button === 2) return;
    const pixel = pixelOf(event), handle = handleNear(pixel), [x, y] = handle?.reach ? viewport.toPixel(handle.at) : pixel;
    canvas.setPointerCapture(event.pointerId);
    presses.set(event.pointerId, { pixel, handle, grip: [x - pixel[0], y - pixel[1]] });
  });
  on('pointermove', event => {
    const held = presses.get(event.pointerId);
    if (!held) hover(event, canvas);
    else if (held.isDrag || distance(pixelOf(event), held.pixel) > SLIP) drag(held, event);
  });
  on('pointerup', release);
  on('pointercancel', release);
  on('pointerleave', leave);
  on('wheel', event => {
    event.preventDefault();
    // A pinch on a touchpad arrives as a wheel with Ctrl held, in small steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    viewport.zoom(Math.exp(-0.002 * Math.min(Math.max(pixels, -300), 300)), pixelOf(event));
  });

  // The keys work wherever the focus was left, unless that is in a field.
  addEventListener('keydown', event => {
    if (!state.isOpen || canvas.inert || event.ctrlKey || event.metaKey || event.altKey || isTyping(event)) return;
    if (!press(event, canvas)) return;
    event.preventDefault();
    changed();
  });
}
