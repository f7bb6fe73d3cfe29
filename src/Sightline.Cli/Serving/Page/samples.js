// The welcome screen, with a small picture of each sample, lit from its starting point.
/** @import { Outline } from './types.js' */
import { addressOf, ask, getMap } from './api.js';
import { all, byId, element } from './dom.js';
import { paintGround, paintWalls } from './map-art.js';
import { paintMarks, prepare } from './paint.js';
import { Viewport } from './viewport.js';

/** @param {boolean} isShown */
export function showWelcome(isShown) {
  byId('welcome').hidden = !isShown;
  byId('show-samples').ariaExpanded = String(isShown);
  for (const part of all('aside, #map, #bar, footer')) part.inert = isShown;
  if (!isShown) byId('map').focus({ preventScroll: true, focusVisible: false });
}

/** @param {string[]} names @param {(name: string) => unknown} onPick */
export async function fillSamples(names, onPick) {
  if (byId('samples').hasChildNodes()) return;
  const canvases = names.map(name => {
    const canvas = element('canvas'), card = element('button', canvas, name);
    card.addEventListener('click', () => onPick(name));
    byId('samples').append(card);
    return canvas;
  });
  for (const [i, name] of names.entries()) await paintCard(canvases[i], await getMap(name));
}

/** @param {HTMLCanvasElement} canvas @param {Outline} map */
async function paintCard(canvas, map) {
  const view = await ask({ address: addressOf(map.id, 'view', [['at', map.start.join()]]) });
  const viewport = Object.assign(new Viewport(), { width: 320, height: 200 }), walls = element('canvas');
  viewport.fit(map);
  const context = prepare(canvas, viewport);
  paintGround(context, viewport, map);
  paintMarks(context, viewport, view, false, map.start);
  paintWalls(prepare(walls, viewport), viewport, map, door => door.isOpen);
  context.drawImage(walls, 0, 0, viewport.width, viewport.height);
}
