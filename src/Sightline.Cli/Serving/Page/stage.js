// The canvas. The map and the backdrop are painted into two kept layers, and each frame only puts the moving marks between them.
import { Camera } from './camera.js';
import { isIntricate, paintGround, paintWalls, paperOf } from './map-art.js';
import { paint, paintImage, paintMarks, prepare } from './paint.js';
import { styles } from './styles.js';

/** While an intricate map is panned or zoomed its layers are only stretched, until it has been still for this many ms. */
const SETTLE = 140;

export class Stage {
  camera = new Camera();
  #canvas;
  #state;
  #ground = document.createElement('canvas');
  #walls = document.createElement('canvas');
  #paintedFor = null;
  #isIntricate = false;
  #frame = 0;
  #settling = 0;

  constructor(canvas, state) {
    this.#canvas = canvas;
    this.#state = state;
    new ResizeObserver(() => {
      this.#measure();
      this.moved();
    }).observe(canvas);
  }

  fit() {
    this.#measure();
    this.camera.fit(this.#state.map);
    this.#isIntricate = isIntricate(this.#state.map);
    this.repaint();
  }

  /** After the camera has moved. */
  moved() {
    clearTimeout(this.#settling);
    if (this.#isIntricate) this.#settling = setTimeout(() => this.repaint(), SETTLE);
    else this.#paintedFor = null;
    this.redraw();
  }

  /** After the map, a door or the backdrop has changed. */
  repaint() {
    this.#paintedFor = null;
    this.redraw();
  }

  /** After anything else has. */
  redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#state.map) this.#draw();
    });
  }

  #measure() {
    this.camera.width = Math.max(this.#canvas.clientWidth, 1);
    this.camera.height = Math.max(this.#canvas.clientHeight, 1);
  }

  #paintLayers() {
    const { camera } = this, { map, backdrop } = this.#state;
    const ground = prepare(this.#ground, camera), walls = prepare(this.#walls, camera);
    paintGround(ground, camera, map);
    if (backdrop?.heat) paintImage(ground, camera, backdrop.heat.image, backdrop.heat.box);
    paintMarks(ground, camera, backdrop, false);
    paintWalls(walls, camera, map);
    paintMarks(walls, camera, backdrop, true);
    this.#paintedFor = camera.copy();
  }

  #draw() {
    if (!this.#paintedFor) this.#paintLayers();
    const { camera } = this, { map, mode, answer, at, from, isPinned, nearDoor } = this.#state;
    const context = prepare(this.#canvas, camera), painted = this.#paintedFor;
    const zoom = camera.scale / painted.scale;
    const place = [...camera.toPixel(painted.toPlane([0, 0])), zoom * painted.width, zoom * painted.height];
    context.imageSmoothingEnabled = false;
    if (!camera.matches(painted)) {
      context.fillStyle = paperOf(map);
      context.fillRect(0, 0, camera.width, camera.height);
    }

    context.drawImage(this.#ground, ...place);
    paintMarks(context, camera, answer, false, at);
    context.drawImage(this.#walls, ...place);
    paintMarks(context, camera, answer, true, at);
    if (nearDoor) paint(context, camera, [nearDoor.line], styles.nearDoor);
    if (mode.hasStart) paint(context, camera, [from], styles.start);
    if (isPinned) paint(context, camera, [at], styles.pin);
    paint(context, camera, [at], styles.pointer);
  }
}
