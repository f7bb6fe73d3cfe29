// What the page's state asks of the server.
/** @import { Query, Question } from './types.js' */
/** @import { Wanted } from './asker.js' */
import { addressOf } from './api.js';
import { crateCorners, hasFloor, hasStart, isOpen, state } from './state.js';

/** @typedef {Record<string, string | number | number[] | undefined>} Values Those that are undefined are left out. */

/** A question about the map as it is set up now. @param {string} route @param {Values} [values] @param {string} [body] */
export function question(route, values, body) {
  const { map, work } = state, toggled = map.doors.filter(door => isOpen(door) !== door.isOpen).map(door => door.index);
  const given = Object.entries({
    inside: work.inside === null ? 'none' : work.inside,
    bounds: work.bounds === null ? 'none' : work.bounds && `${work.bounds.slice(0, 2)}:${work.bounds.slice(2)}`,
    toggled: toggled.length > 0 ? toggled : undefined,
    ...values,
  }).filter(([, value]) => value !== undefined);
  const query = /** @type {Query} */ (given.map(([name, value]) => [name, String(value)]));
  return { address: addressOf(map.id, route, [...work.reading, ...query]), body };
}

/** The mode's own values, or null while there is nothing to ask. @returns {Values | null} */
function valuesOfMode() {
  const { mode, work } = state, { range, fov, heading } = work.outlook, from = hasStart() ? work.from : undefined;
  switch (mode.name) {
    case 'view': return { range, fov, heading: fov && (heading ?? 0), solid: crateCorners()?.join(':') };
    case 'route': return work.route.length > 1 ? { range, along: work.route.join(':') } : null;
    case 'object': return work.object && { range, of: work.object, whole: work.isWhole ? '' : undefined };
    case 'cameras': return hasFloor() ? {} : null;
    case 'path': return { from, radius: work.radius };
    case 'field': return { from, measure: work.measure, range: isOfGraph() ? undefined : range };
    case 'circular': return { from, turning: work.turning, 'min-radius': work.minRadius };
    default: return {};
  }
}

export const isOfGraph = () =>
  Boolean(document.querySelector(`#measure [data-graph] [value="${CSS.escape(state.work.measure)}"]`));

/** @returns {Wanted} */
export function wanted() {
  const { mode, work, moving } = state, values = valuesOfMode();
  if (!values) return {};
  if (mode.name === 'cameras') {
    // The server covers the cameras that stand still once, and then only adds the one that moves.
    const still = JSON.stringify(work.cameras.filter((_, index) => index !== moving)), camera = work.cameras[moving];
    const aim = camera && { range: camera.range, fov: camera.fov, heading: camera.fov && camera.heading };
    return {
      backdrop: question(mode.route, values, still),
      answer: camera && question(mode.route, { at: [camera.x, camera.y], ...aim }, still),
    };
  }

  const hasBackdrop = !mode.hasPointer || mode.name === 'field' || mode.name === 'circular';
  return {
    backdrop: hasBackdrop ? question(mode.route, values) : undefined,
    answer: mode.hasPointer ? question(mode.route, { ...values, at: work.at }) : undefined,
  };
}

/** @param {string} format @returns {Question} */
export function exportOf(format) {
  const { mode, work } = state, body = mode.name === 'cameras' ? JSON.stringify(work.cameras) : undefined;
  return question(mode.route, { ...valuesOfMode(), at: mode.hasPointer ? work.at : undefined, format }, body);
}
