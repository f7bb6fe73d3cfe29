// Paints lines and rings, given as x, y, x, y... in the plane, on a canvas.
import { styles } from './styles.js';

/** Paints the parts as one shape. Rings are filled even-odd, and a part of one point is a dot. */
export function paint(context, camera, parts, style) {
  context.beginPath();
  for (const part of parts) {
    const x = camera.pixelX(part[0]), y = camera.pixelY(part[1]);
    if (part.length === 2) {
      context.arc(x, y, style.radius ?? 5, 0, 2 * Math.PI);
      continue;
    }
    context.moveTo(x, y);
    for (let i = 2; i < part.length; i += 2) context.lineTo(camera.pixelX(part[i]), camera.pixelY(part[i + 1]));
    // closePath takes time in proportion to the whole path so far.
    if (style.fill || style.closed) context.lineTo(x, y);
  }

  context.globalAlpha = style.alpha ?? 1;
  if (style.fill) {
    context.fillStyle = style.fill;
    context.fill('evenodd');
  }
  context.globalAlpha = 1;
  if (style.stroke) {
    context.strokeStyle = style.stroke;
    context.lineWidth = style.width;
    context.lineJoin = context.lineCap = 'round';
    context.setLineDash(style.dash ?? []);
    context.stroke();
  }
}

/** Paints those of an answer's marks that lie over the walls, or else those that lie under them. */
export function paintMarks(context, camera, answer, over, viewpoint) {
  for (const { role, parts, colour } of answer?.marks ?? []) {
    const style = { ...styles[role] };
    if (Boolean(style.over) !== over) continue;
    if (colour) style[style.fill ? 'fill' : 'stroke'] = colour;
    if (style.glow) style.fill = glow(context, camera, parts, viewpoint, style.glow);
    paint(context, camera, parts, style);
  }
}

/** Stretches an image over a box of the plane. Its first row lies at the least y. */
export function paintImage(context, camera, image, [left, low, right, high]) {
  context.save();
  context.imageSmoothingEnabled = false;
  context.translate(camera.pixelX(left), camera.pixelY(low));
  context.scale(1, camera.down);
  context.drawImage(image, 0, 0, (right - left) * camera.scale, (high - low) * camera.scale);
  context.restore();
}

/** Clears a canvas and sizes it to a camera's screen, with a pixel to each of the display's. */
export function prepare(canvas, camera) {
  const width = Math.round(camera.width * devicePixelRatio), height = Math.round(camera.height * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  context.reset();
  context.scale(width / camera.width, height / camera.height);
  return context;
}

function glow(context, camera, parts, viewpoint, [core, middle, rim]) {
  let reach = 0;
  for (const part of parts) {
    for (let i = 0; i < part.length; i += 2)
      reach = Math.max(reach, Math.hypot(part[i] - viewpoint[0], part[i + 1] - viewpoint[1]));
  }
  const [x, y] = camera.toPixel(viewpoint);
  const gradient = context.createRadialGradient(x, y, 0, x, y, Math.min(reach * camera.scale, camera.width) + 1);
  gradient.addColorStop(0, core);
  gradient.addColorStop(0.3, middle);
  gradient.addColorStop(1, rim);
  return gradient;
}
