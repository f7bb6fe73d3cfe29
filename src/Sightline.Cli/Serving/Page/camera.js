// Between the map's plane and the page's pixels. It is done here in doubles, as a canvas's own transform is too coarse
// for surveyed coordinates.

const CLOSEST = 1e5, FURTHEST = 0.02;

export class Camera {
  x = 0;
  y = 0;
  scale = 1;
  width = 1;
  height = 1;

  /** 1 where y runs down the page, and else -1. */
  down = -1;
  fitted = 1;

  fit({ box: [left, low, right, high], isYDown }, share = 0.84) {
    const least = 1e-3 * Math.max(right - left, high - low) || 1;
    this.x = (left + right) / 2;
    this.y = (low + high) / 2;
    this.down = isYDown ? 1 : -1;
    this.scale = this.fitted = share * Math.min(this.width / (right - left || least), this.height / (high - low || least));
  }

  pixelX(x) { return this.width / 2 + (x - this.x) * this.scale; }

  pixelY(y) { return this.height / 2 + (y - this.y) * this.scale * this.down; }

  toPixel([x, y]) { return [this.pixelX(x), this.pixelY(y)]; }

  toPlane([x, y]) {
    return [this.x + (x - this.width / 2) / this.scale, this.y + (y - this.height / 2) / this.scale * this.down];
  }

  /** A pixel's point, with no more digits than the screen can tell apart. */
  pick(pixel) {
    const decimals = Math.min(Math.max(Math.ceil(Math.log10(this.scale)) + 1, 0), 100);
    return this.toPlane(pixel).map(value => Number(value.toFixed(decimals)));
  }

  pan(dx, dy) {
    this.x -= dx / this.scale;
    this.y -= dy / this.scale * this.down;
  }

  /** Zooms about a pixel, whose point stays where it is. */
  zoom(factor, pixel) {
    const point = this.toPlane(pixel);
    this.scale = Math.min(Math.max(this.scale * factor, this.fitted * FURTHEST), this.fitted * CLOSEST);
    const [x, y] = this.toPixel(point);
    this.pan(pixel[0] - x, pixel[1] - y);
  }

  /** A test of whether a line, given as x, y, x, y..., may be on the screen. */
  sieve() {
    const across = (this.width / 2 + 8) / this.scale, up = (this.height / 2 + 8) / this.scale;
    return line => {
      let sides = 0;
      for (let i = 0; i < line.length && sides !== 15; i += 2) {
        const x = line[i] - this.x, y = line[i + 1] - this.y;
        sides |= (x > -across) | (x < across) << 1 | (y > -up) << 2 | (y < up) << 3;
      }
      return sides === 15;
    };
  }

  copy() { return Object.assign(new Camera(), this); }

  matches(other) { return Object.keys(this).every(key => this[key] === other[key]); }
}
