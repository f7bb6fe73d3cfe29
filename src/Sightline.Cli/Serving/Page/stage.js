// The canvas. The map and the backdrop are painted into two kept layers, and each frame only puts the moving marks between them.
/** @import { Viewport } from './viewport.js' */
import { element } from './dom.js';
import { isIntricate, paintGround, paintLayers, paintWalls, paperOf } from './map-art.js';
import { clip, paint, paintImage, paintMarks, prepare } from './paint.js';
import { isOpen, state, viewport } from './state.js';
import { styles } from './styles.js';
import { paintBounds, tool } from './tools.js';

/** While an intricate map is panned or zoomed its layers are only stretched, until it has been still for this many ms. */
const SETTLE = 140;

export class Stage {
  #canvas;
  #ground = element('canvas');
  #walls = element('canvas');

  /** What the kept layers show, and through which viewport. @type {unknown[]} */
  #subjects = [];
  /** @type {Viewport | null} */
  #paintedFor = null;
  #isIntricate = false;
  #frame = 0;
  #settling = 0;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
    new ResizeObserver(() => {
      const wasFitted = state.isOpen && viewport.isFitted;
      this.#measure();
      if (wasFitted) viewport.fit(state.map);
      this.redraw();
    }).observe(canvas);
  }

  fit() {
    this.#measure();
    viewport.fit(state.map);
    this.#paintedFor = null;
    this.redraw();
  }

  redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (state.isOpen) this.#draw();
    });
  }

  #measure() {
    viewport.width = Math.max(this.#canvas.clientWidth, 1);
    viewport.height = Math.max(this.#canvas.clientHeight, 1);
  }

  /** Paints the kept layers again if they must be, and gives the viewport that they show. */
  #freshen() {
    const { map, mode, work, backdrop, layerLines } = state, subjects = [map, mode, work.doors, backdrop, layerLines];
    clearTimeout(this.#settling);
    if (this.#paintedFor && subjects.every((subject, i) => subject === this.#subjects[i])) {
      if (viewport.matches(this.#paintedFor)) return this.#paintedFor;
      if (this.#isIntricate) {
        this.#settling = setTimeout(() => {
          this.#paintedFor = null;
          this.redraw();
        }, SETTLE);
        return this.#paintedFor;
      }
    }

    const ground = prepare(this.#ground, viewport), walls = prepare(this.#walls, viewport);
    paintGround(ground, viewport, map);
    if (backdrop?.heat) paintImage(ground, viewport, backdrop.heat.image, backdrop.heat.box);
    paintMarks(ground, viewport, backdrop, false);
    paintWalls(walls, viewport, map, isOpen, () => mode.name === 'map' && paintLayers(walls, viewport, map, layerLines));
    paintMarks(walls, viewport, backdrop, true);
    if (map !== this.#subjects[0]) this.#isIntricate = isIntricate(map);
    this.#subjects = subjects;
    this.#paintedFor = viewport.copy();
    return this.#paintedFor;
  }

  #draw() {
    const { map, answer, work, nearDoor } = state, painted = this.#freshen(), context = prepare(this.#canvas, viewport);
    const zoom = viewport.scale / painted.scale, [left, top] = viewport.toPixel(painted.toPlane([0, 0]));
    const place = (/** @type {HTMLCanvasElement} */ layer) =>
      context.drawImage(layer, left, top, zoom * painted.width, zoom * painted.height);
    context.imageSmoothingEnabled = false;
    if (!viewport.matches(painted)) {
      context.fillStyle = paperOf(map);
      context.fillRect(0, 0, viewport.width, viewport.height);
    }

    place(this.#ground);
    if (state.mode.name === 'cameras') paintMovingCamera(context);
    else paintMarks(context, viewport, answer, false, work.at);
    place(this.#walls);
    paintMarks(context, viewport, answer, true, work.at);
    if (nearDoor) paint(context, viewport, [nearDoor.line], styles.nearDoor);
    paintBounds(context);
    tool().paint(context);
  }
}

/** Within its view, the floor is seen by one camera more than the backdrop shows. @param {CanvasRenderingContext2D} context */
function paintMovingCamera(context) {
  const view = state.answer?.marks.find(mark => mark.role === 'moving');
  if (!view) return;
  context.save();
  clip(context, viewport, view.parts);
  for (const { role, parts } of state.backdrop?.marks ?? [])
    paint(context, viewport, parts, role === 'blind' ? styles.once : styles.twice);
  context.restore();
}
