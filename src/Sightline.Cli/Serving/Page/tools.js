// What the pointer does in each mode, but for cameras.
/** @import { Handle, Line, Point, Tool } from './types.js' */
import { cameraTool } from './camera-tool.js';
import { paint } from './paint.js';
import { bounds, crateCorners, hasStart, inside, isDepthMap, putPoint, state, viewport } from './state.js';
import { styles } from './styles.js';

/** @param {Point} at @param {Handle['move']} move @param {number} [reach] @returns {Handle} */
const handle = (at, move, reach) => ({ at, move, reach });

const hasCrate = () => state.mode.name === 'view' && state.work.crate;

/** @type {Tool} */
const pointTool = {
  handles() {
    const { work } = state, crate = hasCrate();
    return [
      ...hasStart() ? [handle(work.from, from => Object.assign(work, { from }))] : [],
      ...work.isPinned || state.isTouch ? [handle(work.at, point => putPoint(point, work.isPinned))] : [],
      ...crate ? [handle(crate, point => Object.assign(work, { crate: point }), 0.65 * work.crateSize * viewport.scale)] : [],
    ];
  },

  click(point, event) {
    if (isDepthMap() || (event.shiftKey && hasStart())) state.work.from = point;
    else putPoint(point, !(state.isTouch && event instanceof PointerEvent) && !state.work.isPinned);
  },

  nudge: step => putPoint(viewport.step(state.work.at, step), state.work.isPinned),

  hint: click => [
    isDepthMap() ? `${click} to measure from there` : state.isTouch ? 'Tap to move the point'
      : state.work.isPinned ? 'Pinned: click to let go' : 'Click to pin',
    ...hasStart() && !isDepthMap() ? [state.isTouch ? 'drag the start' : 'drag the start, or Shift-click'] : [],
    ...hasCrate() ? ['drag the crate'] : [],
  ].join(' · '),

  paint(context) {
    const { at, from, isPinned, radius } = state.work;
    if (hasCrate()) paint(context, viewport, [crateCorners()?.flat() ?? []], styles.crate);
    for (const end of state.mode.name === 'path' && radius ? [from, at] : [])
      paint(context, viewport, [end], { ...styles.body, radius: radius && radius * viewport.scale });
    if (hasStart()) paint(context, viewport, [from], styles.start);
    if (isPinned) paint(context, viewport, [at], styles.pin);
    paint(context, viewport, [at], styles.pointer);
  },
};

/** @type {Tool} */
const mapTool = {
  handles() {
    const point = inside();
    return point ? [handle(point, to => Object.assign(state.work, { inside: to }))] : [];
  },
  click: point => Object.assign(state.work, { inside: point }),
  hint: click => state.newBox ? 'Drag a box round the part that counts' : `${click} in a room to pick the inside`,
  paint(context) {
    const point = inside();
    paint(context, viewport, state.layerLines.get(state.hotLayer) ?? [], styles.hotLayer);
    if (point) paint(context, viewport, [point], styles.inside);
  },
};

/** @type {Tool} */
const routeTool = {
  handles: () => state.work.route.map((point, index) => handle(point, to => state.work.route.splice(index, 1, to))),
  click: point => state.work.route.push(point),
  hint: click => state.work.route.length ? `${click} to go on · drag a point to move it` : `${click} where the route starts`,
  paint(context) {
    const { route } = state.work;
    if (route.length > 1) paint(context, viewport, [route.flat()], styles.walk);
    paint(context, viewport, route.slice(1), styles.pointer);
    paint(context, viewport, route.slice(0, 1), styles.start);
  },
};

/** @type {Tool} */
const objectTool = {
  handles: () => [],
  click: point => Object.assign(state.work, { object: point }),
  hint: click => `${click} a building or a wall`,
  paint() {},
};

/** @type {Record<string, Tool>} */
const tools = { map: mapTool, cameras: cameraTool, route: routeTool, object: objectTool };

export const tool = () => tools[state.mode.name] ?? pointTool;

/** @param {CanvasRenderingContext2D} context */
export function paintBounds(context) {
  const /** @type {Line} */ box = state.newBox ?? bounds() ?? [], [left, low, right, high] = box;
  if (box.length > 0) paint(context, viewport, [[left, low, right, low, right, high, left, high]], styles.bounds);
}
