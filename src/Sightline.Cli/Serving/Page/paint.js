// Paints lines and rings, given as x, y, x, y... in the plane, on a canvas.
/** @import { Answer, Line, Point, Style } from './types.js' */
/** @import { Viewport } from './viewport.js' */
import { NIGHT, styles } from './styles.js';

/** More dots of one kind than this on the screen are a crowd. */
const CROWD = 40;

/** @param {CanvasRenderingContext2D} context @param {Viewport} viewport @param {Line[]} parts @param {Style} style */
function trace(context, viewport, parts, style) {
  context.beginPath();
  for (const part of parts) {
    const x = viewport.pixelX(part[0]), y = viewport.pixelY(part[1]), radius = style.radius ?? 5;
    if (part.length === 2) {
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
      continue;
    }
    context.moveTo(x, y);
    for (let i = 2; i < part.length; i += 2) context.lineTo(viewport.pixelX(part[i]), viewport.pixelY(part[i + 1]));
    // closePath takes time in proportion to the whole path so far.
    if (style.fill || style.closed) context.lineTo(x, y);
  }
}

/** @param {CanvasRenderingContext2D} context @param {Viewport} viewport @param {Line[]} rings */
export function clip(context, viewport, rings) {
  trace(context, viewport, rings, { closed: true });
  context.clip('evenodd');
}

/**
 * Paints the parts as one shape. Rings are filled even-odd, and a part of one point is a dot.
 * @param {CanvasRenderingContext2D} context @param {Viewport} viewport @param {Line[]} parts @param {Style} style
 * @param {string | CanvasGradient} [fill]
 */
export function paint(context, viewport, parts, style, fill = style.fill) {
  trace(context, viewport, parts, style);
  context.globalAlpha = style.alpha ?? 1;
  if (fill) {
    context.fillStyle = fill;
    context.fill(parts[0]?.length === 2 ? 'nonzero' : 'evenodd');
  }
  context.globalAlpha = 1;
  if (style.stroke) {
    context.strokeStyle = style.stroke;
    context.lineWidth = style.width ?? 1;
    context.lineJoin = context.lineCap = 'round';
    context.setLineDash(style.dash ?? []);
    context.stroke();
  }
}

/** @param {CanvasRenderingContext2D} context @param {Point} pixel @param {string} text @param {boolean} isOnLeft */
export function paintLabel(context, [x, y], text, isOnLeft) {
  const beside = x + (isOnLeft ? -11 : 11);
  context.setLineDash([]);
  Object.assign(context, {
    font: '600 12px system-ui, sans-serif', textAlign: isOnLeft ? 'right' : 'left', textBaseline: 'middle',
    lineWidth: 3.5, strokeStyle: NIGHT, fillStyle: '#ffffff',
  });
  context.strokeText(text, beside, y);
  context.fillText(text, beside, y);
}

/**
 * Paints those of an answer's marks that lie over the walls, or else those that lie under them.
 * @param {CanvasRenderingContext2D} context @param {Viewport} viewport
 * @param {Answer | null} answer @param {boolean} over @param {Point} [viewpoint]
 */
export function paintMarks(context, viewport, answer, over, viewpoint) {
  for (const { role, parts, colour } of answer?.marks ?? []) {
    const style = { ...styles[role] };
    if (Boolean(style.over) !== over) continue;
    if (style.crowdedRadius && parts.filter(viewport.sieve()).length > CROWD)
      Object.assign(style, { radius: style.crowdedRadius, width: 1 });
    if (colour) style[style.fill ? 'fill' : 'stroke'] = colour;
    paint(context, viewport, parts, style, style.glow && viewpoint && glow(context, viewport, parts, viewpoint, style.glow));
  }
}

/**
 * Stretches an image over a box of the plane. Its first row lies at the least y.
 * @param {CanvasRenderingContext2D} context @param {Viewport} viewport @param {ImageBitmap} image @param {Line} box
 */
export function paintImage(context, viewport, image, [left, low, right, high]) {
  context.save();
  context.imageSmoothingEnabled = false;
  context.translate(viewport.pixelX(left), viewport.pixelY(low));
  context.scale(1, viewport.down);
  context.drawImage(image, 0, 0, (right - left) * viewport.scale, (high - low) * viewport.scale);
  context.restore();
}

/**
 * Clears a canvas and sizes it to a viewport, with a pixel to each of the display's.
 * @param {HTMLCanvasElement} canvas @param {Viewport} viewport
 */
export function prepare(canvas, viewport) {
  const width = Math.round(viewport.width * devicePixelRatio), height = Math.round(viewport.height * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  context.reset();
  context.scale(width / viewport.width, height / viewport.height);
  return context;
}

/**
 * @param {CanvasRenderingContext2D} context @param {Viewport} viewport
 * @param {Line[]} parts @param {Point} viewpoint @param {string[]} colours
 */
function glow(context, viewport, parts, viewpoint, [core, middle, rim]) {
  let reach = 0;
  for (const part of parts) {
    for (let i = 0; i < part.length; i += 2)
      reach = Math.max(reach, Math.hypot(part[i] - viewpoint[0], part[i + 1] - viewpoint[1]));
  }
  const [x, y] = viewport.toPixel(viewpoint);
  const gradient = context.createRadialGradient(x, y, 0, x, y, Math.min(reach * viewport.scale, viewport.width) + 1);
  gradient.addColorStop(0, core);
  gradient.addColorStop(0.3, middle);
  gradient.addColorStop(1, rim);
  return gradient;
}
