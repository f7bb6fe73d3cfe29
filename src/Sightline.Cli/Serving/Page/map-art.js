// Paints a map in two layers, so that what is seen can lie on the floor and under the walls.
import { paint } from './paint.js';
import { FLOOR, NIGHT, SOLID, styles } from './styles.js';

/** With more corners than this on the screen, walls are drawn as hairlines, which is both clearer and much quicker. */
const PLAIN_CORNERS = 3000;

const cornersIn = lines => lines.reduce((sum, line) => sum + line.length / 2, 0);

export const isIntricate = map => cornersIn([...map.floors.flat(), ...map.obstacles.flat(), ...map.walls]) > PLAIN_CORNERS;

export const paperOf = map => map.floors.length > 0 ? NIGHT : FLOOR;

export function paintGround(context, camera, map) {
  const floors = shown(map.floors, camera);
  context.fillStyle = paperOf(map);
  context.fillRect(0, 0, camera.width, camera.height);
  for (const rings of floors.filter(rings => rings.length > 1)) paint(context, camera, [rings[0]], { fill: SOLID });

  // Floors that meet have no wall between them. Their rims go beneath them, so that only the outer half shows.
  if (map.floors.length > 1) {
    const rim = { ...styles.wall, closed: true, width: cornersIn(floors.flat()) > PLAIN_CORNERS ? 1 : 2 * styles.wall.width };
    for (const ring of floors.flat()) paint(context, camera, [ring], rim);
  }
  for (const rings of floors) paint(context, camera, rings, { fill: FLOOR });
}

export function paintWalls(context, camera, map) {
  const isShown = camera.sieve(), obstacles = shown(map.obstacles, camera), walls = map.walls.filter(isShown);
  const rings = [...obstacles, ...map.floors.length === 1 ? shown(map.floors, camera) : []].flat();
  const wall = cornersIn(rings) + cornersIn(walls) > PLAIN_CORNERS
    ? { stroke: '#8f9db8', width: 0.9 / devicePixelRatio }
    : styles.wall;
  const rim = { ...wall, closed: true };
  for (const obstacle of obstacles) paint(context, camera, obstacle, { fill: SOLID });
  for (const ring of rings) paint(context, camera, [ring], rim);
  for (const line of walls) paint(context, camera, [line], wall);
  paint(context, camera, map.windows.filter(isShown), styles.window);
  paint(context, camera, map.oneWayWalls.filter(isShown), styles.oneWay);
  paint(context, camera, map.curtains.filter(isShown), styles.curtain);

  // A door replaces the wall beneath it, so an open one first rubs that out.
  const doors = isOpen => map.doors.filter(door => door.isOpen === isOpen).map(door => door.line).filter(isShown);
  context.globalCompositeOperation = 'destination-out';
  paint(context, camera, doors(true), { stroke: NIGHT, width: wall.width + 1 });
  context.globalCompositeOperation = 'source-over';
  paint(context, camera, doors(true), styles.openDoor);
  paint(context, camera, doors(false), styles.door);
}

function shown(polygons, camera) {
  const isShown = camera.sieve();
  return polygons.filter(rings => isShown(rings[0])).map(rings => rings.filter(isShown));
}
