// What the page says and shows in each mode.
/** @import { Mode } from './types.js' */

/** @type {Mode[]} */
export const modes = [
  {
    name: 'map', route: 'floor', tab: 'Map', title: 'How the map is read', hasPointer: false,
    about: 'Say what each layer is, close the gaps, and pick the inside. Every other tab then uses the map as it is set here.',
    parts: ['layers', 'reading'], legend: ['floor', 'gap', 'closedGap', 'deadEnd'],
  },
  {
    name: 'view', tab: 'View', title: 'The view from a point', headline: ['area', 'in sight', 'square units'],
    about: 'All that can be seen from the white dot, found exactly.',
    parts: ['at', 'range', 'cone', 'crate'], legend: ['seen'],
  },
  {
    name: 'cameras', route: 'cover', tab: 'Cameras', title: 'Cameras and blind spots', hasPointer: false,
    about: 'Put cameras on the plan, drop a spreadsheet of them, or have them placed for you.',
    headline: ['seen', 'of the floor is seen', ''], parts: ['cameras'], legend: ['blind', 'once', 'twice'],
  },
  {
    name: 'route', route: 'view', tab: 'Route', title: 'The view along a route', hasPointer: false,
    about: 'All that is seen at some point of a walk. Draw the walk on the map, point by point.',
    headline: ['area', 'in sight', 'square units'], parts: ['route', 'range'], legend: ['walk', 'region'],
  },
  {
    name: 'object', route: 'view', tab: 'Building', title: 'From where it is seen', hasPointer: false,
    about: 'Pick a building, a column or a wall, and see every place that has a view of it. '
      + 'If the buildings are only outlines, make them solid in the Map tab.',
    headline: ['area', 'in sight', 'square units'], parts: ['object', 'range'], legend: ['object', 'region'],
  },
  {
    name: 'path', tab: 'Path', title: 'The shortest path', headline: ['length', 'long', 'units'],
    about: 'The shortest walk from the green dot to the white one, through open doors. Give it a radius to keep clear of walls.',
    parts: ['from', 'at', 'radius'], legend: ['start', 'route'],
  },
  {
    name: 'field', tab: 'Heat map', title: 'A measure, everywhere',
    about: 'Each place is coloured by its own view, by how central it is, or by how deep it lies from a point.',
    parts: ['measure', 'from', 'at', 'range'], legend: ['outline'],
  },
  {
    name: 'unwind', tab: 'Unwind', title: 'Winding removed',
    about: 'Parts of the polygon that wind round the pointer cannot be seen, and are cut away first. Try spiral.wkt.',
    parts: ['at'], legend: ['seen', 'kept'],
  },
  {
    name: 'edge', tab: 'Edge', title: 'The view from an edge',
    about: 'What a guard sees who walks along the edge nearest the pointer, and whether that is everything. Try hall.wkt.',
    parts: ['at'], legend: ['edge', 'lit', 'post', 'hidden'],
  },
  {
    name: 'kernel', tab: 'Kernel', title: 'The kernel',
    about: 'The points from which the whole polygon is seen. Step out of it, and shadows appear. Try hall.wkt.',
    parts: ['at'], legend: ['kernel', 'seen'],
  },
  {
    name: 'circular', tab: 'Circular', title: 'The circular diagram',
    about: 'The pointer is the centre of an arc that leaves the start. Centres whose arcs first hit the same edge form a cell, '
      + 'in that edge’s colour. Try hook.wkt.',
    parts: ['from', 'at', 'turning'], legend: ['start', 'arc'],
  },
].map(mode => ({ ...mode, route: mode.route ?? mode.name, headline: mode.headline ?? [], hasPointer: mode.hasPointer ?? true }));

export const modeNamed = (/** @type {string | null} */ name) => modes.find(mode => mode.name === name) ?? modes[1];
