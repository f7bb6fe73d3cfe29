// Distances to lines, for picking things with the pointer.
/** @import { Outline, Point } from './types.js' */

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The length of a map's diagonal. @param {Outline} map */
export const sizeOf = ({ box }) => distance(box, box.slice(2)) || 1;

/** The point of a segment that is nearest another. @param {Point} point @param {number[]} segment */
export function foot([x, y], [ax, ay, bx, by]) {
  const dx = bx - ax, dy = by - ay, share = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  if (share === 1) return [bx, by];

  // Along a level or an upright wall, the point keeps its own few digits.
  return [share > 0 && dy === 0 ? x : ax + share * dx, share > 0 && dx === 0 ? y : ay + share * dy];
}

/**
 * The nearest corner within reach, or else the nearest point of a wall.
 * @param {Outline} map @param {Point} point @param {number} reach
 */
export function nearestOnWalls(map, point, reach) {
  /** @type {Point[]} */
  const corners = [], feet = [], [x, y] = point;
  for (const line of [...map.walls, ...map.floors.flat(), ...map.obstacles.flat()]) {
    for (let i = 0; i < line.length; i += 2) {
      const next = (i + 2) % line.length, ax = line[i], ay = line[i + 1], bx = line[next], by = line[next + 1];
      if (Math.min(ax, bx) > x + reach || Math.max(ax, bx) < x - reach) continue;
      if (Math.min(ay, by) > y + reach || Math.max(ay, by) < y - reach) continue;
      corners.push([ax, ay]);
      feet.push(foot(point, [ax, ay, bx, by]));
    }
  }

  const nearest = (/** @type {Point[]} */ points) =>
    points.filter(other => distance(other, point) < reach).sort((a, b) => distance(a, point) - distance(b, point)).at(0);
  return nearest(corners) ?? nearest(feet);
}
