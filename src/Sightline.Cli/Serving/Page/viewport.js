// Between the map's plane and the page's pixels. It is done here in doubles, as a canvas's own transform is too coarse
// for surveyed coordinates.
/** @import { Line, Outline, Point } from './types.js' */

const CLOSEST = 1e5, FURTHEST = 0.02;

/** The pixels that a point keeps from the edge of the screen when keys move it. */
const MARGIN = 12;

export class Viewport {
  x = 0;
  y = 0;
  scale = 1;
  width = 1;
  height = 1;

  /** 1 where y runs down the page, and else -1. */
  down = -1;
  fitted = 1;

  /** Whether it has stayed as it was fitted. */
  isFitted = false;

  /** @param {Outline} map */
  fit({ box: [left, low, right, high], isYDown }, share = 0.84) {
    const least = 1e-3 * Math.max(right - left, high - low) || 1;
    this.x = (left + right) / 2;
    this.y = (low + high) / 2;
    this.down = isYDown ? 1 : -1;
    this.scale = this.fitted = share * Math.min(this.width / (right - left || least), this.height / (high - low || least));
    this.isFitted = true;
    return this;
  }

  pixelX(/** @type {number} */ x) { return this.width / 2 + (x - this.x) * this.scale; }

  pixelY(/** @type {number} */ y) { return this.height / 2 + (y - this.y) * this.scale * this.down; }

  toPixel(/** @type {Point} */ [x, y]) { return [this.pixelX(x), this.pixelY(y)]; }

  toPlane(/** @type {Point} */ [x, y]) {
    return [this.x + (x - this.width / 2) / this.scale, this.y + (y - this.height / 2) / this.scale * this.down];
  }

  /** A point with no more digits than the screen can tell apart. @param {Point} point */
  round(point) {
    const decimals = Math.min(Math.max(Math.ceil(Math.log10(this.scale)) + 1, 0), 100);
    return point.map(value => Number(value.toFixed(decimals)));
  }

  pick(/** @type {Point} */ pixel) { return this.round(this.toPlane(pixel)); }

  /** A point moved by some pixels, but never off the screen. @param {Point} point @param {Point} pixels */
  step(point, pixels) {
    const size = [this.width, this.height];
    return this.pick(this.toPixel(point).map((at, axis) => Math.min(Math.max(at + pixels[axis], MARGIN), size[axis] - MARGIN)));
  }

  /** Brings a point to the middle if it is off the screen. @param {Point} point */
  reveal(point) {
    if (!this.sieve()(point)) Object.assign(this, { x: point[0], y: point[1], isFitted: false });
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.isFitted = false;
    this.x -= dx / this.scale;
    this.y -= dy / this.scale * this.down;
  }

  /** Zooms about a pixel, whose point stays where it is. @param {number} factor @param {Point} pixel */
  zoom(factor, pixel) {
    const point = this.toPlane(pixel);
    this.scale = Math.min(Math.max(this.scale * factor, this.fitted * FURTHEST), this.fitted * CLOSEST);
    const [x, y] = this.toPixel(point);
    this.pan(pixel[0] - x, pixel[1] - y);
  }

  /** A test of whether a line, given as x, y, x, y..., may be on the screen. */
  sieve() {
    const across = (this.width / 2 + 8) / this.scale, up = (this.height / 2 + 8) / this.scale;
    return (/** @type {Line} */ line) => {
      let sides = 0;
      for (let i = 0; i < line.length && sides !== 15; i += 2) {
        const x = line[i] - this.x, y = line[i + 1] - this.y;
        sides |= (x > -across ? 1 : 0) | (x < across ? 2 : 0) | (y > -up ? 4 : 0) | (y < up ? 8 : 0);
      }
      return sides === 15;
    };
  }

  copy() { return Object.assign(new Viewport(), this); }

  matches(/** @type {Viewport} */ other) { return `${Object.values(this)}` === `${Object.values(other)}`; }
}
