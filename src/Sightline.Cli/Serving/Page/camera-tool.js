// Cameras on the map: how they are drawn, added, dragged and aimed.
/** @import { Camera, Handle, Point, Tool } from './types.js' */
import { addCamera, editSelected, endStep, selectedCamera } from './cameras.js';
import { nearestOnWalls } from './nearest.js';
import { paint, paintLabel } from './paint.js';
import { hasFloor, state, viewport } from './state.js';
import { styles } from './styles.js';

/** In pixels: the length of a camera's wedge and of its aiming arm, and how near a wall draws it in. */
const WEDGE = 20, ARM = 46, MAGNET = 7;

/** More names than this would hide the plan. */
const MOST_NAMES = 80;

/** @param {Point} from @param {Point} to */
const headingOf = ([x, y], [toX, toY]) => (Math.round(Math.atan2(toY - y, toX - x) * 180 / Math.PI) + 360) % 360;

/** The point some pixels from a camera, some degrees off its heading. @param {Camera} camera @param {number} pixels */
function ahead({ x, y, heading = 0 }, pixels, turn = 0) {
  const angle = (heading + turn) * Math.PI / 180;
  return [x + Math.cos(angle) * pixels / viewport.scale, y + Math.sin(angle) * pixels / viewport.scale];
}

/** @param {Point} point @param {{ altKey: boolean }} event */
const onWall = (point, { altKey }) => altKey ? undefined : nearestOnWalls(state.map, point, MAGNET / viewport.scale);

/** @param {number} index @param {Point} at @param {(point: Point, event: PointerEvent) => Partial<Camera>} changeFor */
function handleOf(index, at, changeFor) {
  return /** @type {Handle} */ ({
    at,
    click: () => { state.selected = index; },
    move(point, event) {
      if (state.moving < 0) endStep();
      state.selected = state.moving = index;
      editSelected(changeFor(point, event));
    },
    drop() {
      state.moving = -1;
      endStep();
    },
  });
}

/** @param {CanvasRenderingContext2D} context @param {Camera} camera @param {number} index */
function paintCamera(context, camera, index) {
  const at = [camera.x, camera.y], { fov = 360 } = camera, isSelected = index === state.selected;
  const verdict = state.backdrop?.verdicts?.length === state.work.cameras.length ? state.backdrop.verdicts[index] : '';
  const rim = Array.from({ length: 13 }, (_, step) => ahead(camera, WEDGE, fov * (step / 12 - 0.5)));
  if (fov < 360) paint(context, viewport, [[...at, ...rim.flat()]], styles.wedge);
  if (isSelected && fov < 360) {
    paint(context, viewport, [[...at, ...ahead(camera, ARM)]], styles.arm);
    paint(context, viewport, [ahead(camera, ARM)], styles.grip);
  }
  if (isSelected) paint(context, viewport, [at], styles.pin);
  paint(context, viewport, [at], verdict === 'left out' ? styles.lostCamera : verdict ? styles.spareCamera : styles.camera);
  if (isSelected || state.work.cameras.length <= MOST_NAMES)
    paintLabel(context, viewport.toPixel(at), camera.id ?? '', fov < 360 && ahead(camera, 1)[0] > camera.x);
}

/** @type {Tool} */
export const cameraTool = {
  handles() {
    const selected = selectedCamera();
    const bodies = state.work.cameras.map((camera, index) => handleOf(index, [camera.x, camera.y], (point, event) => {
      const [x, y] = onWall(point, event) ?? point;
      return { x, y };
    }));
    return !selected?.fov ? bodies : [
      ...bodies,
      handleOf(state.selected, ahead(selected, ARM), point => ({ heading: headingOf([selected.x, selected.y], point) })),
    ];
  },

  click(point, event) {
    if (!hasFloor()) {
      state.work.inside = point;
      return;
    }

    // It faces away from its wall, or else towards the middle of the map.
    const [left, low, right, high] = state.map.box, foot = onWall(point, event), place = foot ?? point;
    addCamera(place, headingOf(place, foot && `${foot}` !== `${point}` ? point : [(left + right) / 2, (low + high) / 2]));
  },

  nudge(step) {
    const camera = selectedCamera();
    if (!camera) return;
    const [x, y] = viewport.step([camera.x, camera.y], step);
    editSelected({ x, y });
  },

  hint: click => !hasFloor() ? `${click} inside the building first, to say what the floor is`
    : `${click} to add a camera · drag one to move it${selectedCamera()?.fov ? ' · drag its white dot to aim it' : ''}`,

  paint(context) {
    for (const [index, camera] of state.work.cameras.entries()) paintCamera(context, camera, index);
  },
};
