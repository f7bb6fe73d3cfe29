// The welcome screen's cards: a small picture of each sample, lit from its starting point.
import { addressOf, ask, getMap } from './api.js';
import { Camera } from './camera.js';
import { paintGround, paintWalls } from './map-art.js';
import { modes } from './modes.js';
import { paintMarks, prepare } from './paint.js';
import { element } from './panel.js';

export async function fillSamples(container, names, onPick) {
  const canvases = names.map(name => {
    const card = element('button', name), canvas = document.createElement('canvas');
    card.prepend(canvas);
    card.addEventListener('click', () => onPick(name));
    container.append(card);
    return canvas;
  });
  for (const [i, name] of names.entries()) await paintCard(canvases[i], await getMap(name));
}

async function paintCard(canvas, map) {
  const view = await ask(addressOf(map, modes[0], { at: map.start }));
  const camera = Object.assign(new Camera(), { width: 320, height: 200 }), walls = document.createElement('canvas');
  camera.fit(map);
  const context = prepare(canvas, camera);
  paintGround(context, camera, map);
  paintMarks(context, camera, view, false, map.start);
  paintWalls(prepare(walls, camera), camera, map);
  context.drawImage(walls, 0, 0, camera.width, camera.height);
}
