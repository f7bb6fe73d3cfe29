// Paints a map in two layers, so that what is seen can lie on the floor and under the walls.
/** @import { Door, Line, Outline } from './types.js' */
/** @import { Viewport } from './viewport.js' */
import { paint } from './paint.js';
import { FLOOR, NIGHT, SOLID, styles, WALL } from './styles.js';

/** With more corners than this on the screen, walls are drawn as hairlines, which is both clearer and much quicker. */
const PLAIN_CORNERS = 3000;

const cornersIn = (/** @type {Line[]} */ lines) => lines.reduce((sum, line) => sum + line.length / 2, 0);

export const isIntricate = (/** @type {Outline} */ map) =>
  cornersIn([...map.floors.flat(), ...map.obstacles.flat(), ...map.walls]) > PLAIN_CORNERS;

export const paperOf = (/** @type {Outline} */ map) => map.floors.length > 0 ? NIGHT : FLOOR;

/** @param {CanvasRenderingContext2D} context @param {Viewport} viewport @param {Outline} map */
export function paintGround(context, viewport, map) {
  const floors = shown(map.floors, viewport);
  context.fillStyle = paperOf(map);
  context.fillRect(0, 0, viewport.width, viewport.height);
  for (const rings of floors.filter(rings => rings.length > 1)) paint(context, viewport, [rings[0]], { fill: SOLID });

  // Floors that meet have no wall between them. Their rims go beneath them, so that only the outer half shows.
  if (map.floors.length > 1) {
    const rim = { ...styles.wall, closed: true, width: cornersIn(floors.flat()) > PLAIN_CORNERS ? 1 : 2 * WALL };
    for (const ring of floors.flat()) paint(context, viewport, [ring], rim);
  }
  for (const rings of floors) paint(context, viewport, rings, { fill: FLOOR });
}

/**
 * @param {CanvasRenderingContext2D} context @param {Viewport} viewport @param {Outline} map
 * @param {(door: Door) => boolean} isOpen @param {() => unknown} [paintUnderOpenings]
 */
export function paintWalls(context, viewport, map, isOpen, paintUnderOpenings) {
  const isShown = viewport.sieve(), obstacles = shown(map.obstacles, viewport), walls = map.walls.filter(isShown);
  const rings = [...obstacles, ...map.floors.length === 1 ? shown(map.floors, viewport) : []].flat();
  const isPlain = cornersIn(rings) + cornersIn(walls) <= PLAIN_CORNERS;
  const wall = isPlain ? styles.wall : { stroke: '#8f9db8', width: 0.9 / devicePixelRatio };
  const rim = { ...wall, closed: true };
  for (const obstacle of obstacles) paint(context, viewport, obstacle, { fill: SOLID });
  if (isPlain) paint(context, viewport, walls, styles.casing);
  for (const ring of rings) paint(context, viewport, [ring], rim);
  for (const line of walls) paint(context, viewport, [line], wall);
  paintUnderOpenings?.();
  paint(context, viewport, map.windows.filter(isShown), styles.window);
  paint(context, viewport, map.oneWayWalls.filter(isShown), styles.oneWay);
  paint(context, viewport, map.curtains.filter(isShown), styles.curtain);

  // A door replaces the wall beneath it, so an open one first rubs that out.
  const doors = (/** @type {boolean} */ open) =>
    map.doors.filter(door => isOpen(door) === open).map(door => door.line).filter(isShown);
  context.globalCompositeOperation = 'destination-out';
  paint(context, viewport, doors(true), { stroke: NIGHT, width: isPlain ? 3 * WALL : 2 });
  context.globalCompositeOperation = 'source-over';
  paint(context, viewport, doors(true), styles.openDoor);
  paint(context, viewport, doors(false), styles.door);
}

/**
 * Paints each layer in its own colour, faintly if it is left out.
 * @param {CanvasRenderingContext2D} context @param {Viewport} viewport @param {Outline} map @param {Map<string, Line[]>} lines
 */
export function paintLayers(context, viewport, map, lines) {
  const isShown = viewport.sieve();
  for (const { name, colour, role, isRead } of map.layers) {
    const style = !isRead ? { stroke: `${colour}40`, width: 1 } : { stroke: colour, width: role === 'door' ? 1 : WALL };
    paint(context, viewport, lines.get(name)?.filter(isShown) ?? [], style);
  }
}

/** @param {Line[][]} polygons @param {Viewport} viewport */
function shown(polygons, viewport) {
  const isShown = viewport.sieve();
  return polygons.filter(rings => isShown(rings[0])).map(rings => rings.filter(isShown));
}
