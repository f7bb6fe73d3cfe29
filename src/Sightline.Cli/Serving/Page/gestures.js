// Turns the mouse, touch and keys into changes of the state and the camera.

/** In pixels: how near counts as on a thing, and how far a press may slip and still be a click. */
const REACH = 9, SLIP = 4;

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function distanceToDoor({ line }, pixel, camera) {
  const [ax, ay] = camera.toPixel(line), [bx, by] = camera.toPixel(line.slice(2)), dx = bx - ax, dy = by - ay;
  const share = Math.min(Math.max(((pixel[0] - ax) * dx + (pixel[1] - ay) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return distance(pixel, [ax + share * dx, ay + share * dy]);
}

export function listenForGestures(canvas, stage, state, { changed, toggleDoor }) {
  const { camera } = stage, presses = new Map();
  const pixelOf = event => [event.offsetX, event.offsetY];
  const isOnStart = pixel => state.mode.hasStart && distance(pixel, camera.toPixel(state.from)) < 1.5 * REACH;
  const on = (type, listener) => canvas.addEventListener(type, event => state.map && listener(event), { passive: false });

  function doorNear(pixel) {
    const gap = door => distanceToDoor(door, pixel, camera);
    return state.map.doors.filter(door => gap(door) < REACH).sort((a, b) => gap(a) - gap(b))[0];
  }

  function hover(pixel) {
    state.nearDoor = doorNear(pixel);
    if (!state.isPinned) state.at = camera.pick(pixel);
    canvas.style.cursor = isOnStart(pixel) ? 'grab' : state.nearDoor ? 'pointer' : '';
    changed();
  }

  function click(pixel, { shiftKey, pointerType }) {
    if (shiftKey && state.mode.hasStart) state.from = camera.pick(pixel);
    else if (doorNear(pixel)) toggleDoor(doorNear(pixel));
    else [state.at, state.isPinned] = [camera.pick(pixel), pointerType !== 'touch' && !state.isPinned];
    changed();
  }

  function drag(press, pixel) {
    const other = [...presses.values()].find(held => held !== press);
    if (press.movesStart) {
      state.from = camera.pick(pixel);
      changed();
    } else {
      if (other) camera.zoom(distance(pixel, other.pixel) / distance(press.pixel, other.pixel) || 1, other.pixel);
      else camera.pan(pixel[0] - press.pixel[0], pixel[1] - press.pixel[1]);
      stage.moved();
    }
    Object.assign(press, { pixel, isDrag: true });
    if (other) other.isDrag = true;
  }

  on('pointerdown', event => {
    if (event.button === 2) return;
    canvas.setPointerCapture(event.pointerId);
    presses.set(event.pointerId, { pixel: pixelOf(event), movesStart: isOnStart(pixelOf(event)) });
  });

  on('pointermove', event => {
    const press = presses.get(event.pointerId), pixel = pixelOf(event);
    if (!press) hover(pixel);
    else if (press.isDrag || distance(pixel, press.pixel) > SLIP) drag(press, pixel);
  });

  on('pointerup', event => {
    const press = presses.get(event.pointerId);
    presses.delete(event.pointerId);
    if (press && !press.isDrag) click(pixelOf(event), event);
  });

  on('pointercancel', event => presses.delete(event.pointerId));

  on('wheel', event => {
    event.preventDefault();
    // A pinch on a touchpad arrives as a wheel with Ctrl held, in small steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    camera.zoom(Math.exp(-0.002 * Math.min(Math.max(pixels, -300), 300)), pixelOf(event));
    stage.moved();
  });

  on('keydown', event => {
    const pixel = camera.toPixel(state.at), arrow = ARROWS[event.key], zoom = { '+': 1.3, '=': 1.3, '-': 1 / 1.3 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) {
      state.isPinned = false;
      hover([pixel[0] + 8 * arrow[0], pixel[1] + 8 * arrow[1]]);
    } else if (zoom) {
      camera.zoom(zoom, pixel);
      stage.moved();
    } else if (event.key === 'Enter') {
      click(pixel, event);
    } else {
      return;
    }
    event.preventDefault();
  });
}
