// Fields in which numbers and points are typed.
/** @import { Point } from './types.js' */
import { locate } from './api.js';
import { input, setValue } from './dom.js';
import { attempt, showBusy } from './notices.js';
import { changed, state } from './state.js';

/** Takes each valid number as it is typed, and undefined for none. @param {string} id @param {(value?: number) => void} take */
export function bindNumber(id, take) {
  const field = input(id);
  field.addEventListener('input', () => {
    field.setCustomValidity('positive' in field.dataset && field.valueAsNumber <= 0 ? 'It must be more than 0.' : '');
    field.ariaInvalid = String(!field.validity.valid);
    if (!field.validity.valid) return;
    take(field.value === '' ? undefined : field.valueAsNumber);
    changed();
  });
  field.addEventListener('change', () => field.validity.valid || attempt(() => {
    const complaint = `${field.ariaLabel}: ${field.validationMessage}`;
    field.setCustomValidity('');
    field.ariaInvalid = 'false';
    changed();
    throw new Error(complaint);
  }));
}

/** Takes a point that is typed in the file's coordinates. @param {string} id @param {(point: Point) => void} take */
export function bindPoint(id, take) {
  input(id).addEventListener('change', () => attempt(async () => {
    const typed = input(id).value.trim().split(/\s*[,;\s]\s*/).join();
    try {
      take((await locate(state.map.id, [['typed', typed]]).catch(error => {
        throw error.message.startsWith('--typed')
          ? new Error(`Type a point as X,Y, such as 2.5,-1. “${typed}” is not one.`)
          : error;
      })).at);
    } finally {
      inDegrees.delete(id);
      changed();
    }
  }));
}

/** For a map in degrees: the point that each field should show, and the fields whose text is on its way. */
const inDegrees = /** @type {Map<string, string>} */ (new Map()), awaited = new Set();

/** @param {string} id @param {Point | null | undefined} point */
export async function showPoint(id, point) {
  if (!point || !state.map.isLonLat) {
    inDegrees.delete(id);
    return setValue(id, point?.map(value => Number(value.toPrecision(12))).join(', '));
  }
  if (inDegrees.get(id) === point.join()) return;
  inDegrees.set(id, point.join());
  if (awaited.has(id)) return;

  awaited.add(id);
  showBusy(true);
  for (let asked = '', at = inDegrees.get(id); at && at !== asked; asked = at, at = inDegrees.get(id)) {
    const found = await locate(state.map.id, [['at', at]]).catch(() => null);
    if (inDegrees.has(id)) setValue(id, found?.typed.replace(',', ', '));
  }
  awaited.delete(id);
  showBusy(false);
}
