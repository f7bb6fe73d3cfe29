// Asks for a placement, and puts each better plan on the map as it is found. Stopping keeps the latest.
/** @import { Camera } from './types.js' */
import { askInTurn, messageOf } from './api.js';
import { endStep, named, setCameras } from './cameras.js';
import { byId, counted, input, onClick, setText } from './dom.js';
import { clearNotices, tell } from './notices.js';
import { question } from './questions.js';
import { changed, hasFloor, state } from './state.js';

/** The search under way, with the cameras as it last left them. @type {{ stop: AbortController, cameras: Camera[] } | null} */
let search = null;

/** @param {Camera[]} kept */
function questionFor(kept) {
  const typed = (/** @type {string} */ id) => input(id).value || undefined;
  const values = { fov: typed('place-fov'), range: typed('place-range'), on: typed('place-on'), time: typed('place-time') };
  return question(
    'place', { ...values, [input('place-goal').value]: typed('place-amount') }, kept.length ? JSON.stringify(kept) : '');
}

async function place() {
  const mine = { stop: new AbortController(), cameras: state.work.cameras };
  const kept = input('place-keep').checked ? mine.cameras : [];
  let best = '';
  search = mine;
  clearNotices();
  endStep();
  setText('place-status', 'Looking for a first plan…');
  byId('place-status').scrollIntoView({ block: 'nearest' });
  changed();
  try {
    let verdict = '';
    for await (const { error, command, cameras, facts, warnings } of askInTurn(questionFor(kept), mine.stop.signal)) {
      if (mine.stop.signal.aborted) break;
      if (error) throw new Error(error);
      if (command) setText('place-command', command);
      if (!cameras) continue;
      mine.cameras = named([...kept, ...cameras]);
      setCameras(mine.cameras, 'placement');
      state.selected = -1;
      best = `${counted(cameras.length, kept.length > 0 ? 'new camera' : 'camera')}, and the lower bound is ${facts[0].value}`;
      verdict = warnings.join(' ');
      setText('place-status', `Best so far: ${best}. Still looking…`);
      changed();
    }
    mine.stop.signal.throwIfAborted();
    setText('place-status', verdict);
  } catch (error) {
    const stopped = best ? `Stopped with the best so far: ${best}.` : 'Stopped before there was a plan.';
    setText('place-status', mine.stop.signal.aborted ? stopped : '');
    if (!mine.stop.signal.aborted) tell('error', messageOf(error));
  }
  search = null;
  changed();
}

export function listenToPlacement() {
  byId('placement').addEventListener('submit', event => {
    event.preventDefault();
    if (search) search.stop.abort();
    else place();
  });
  onClick('to-placement', () => {
    byId('placement').scrollIntoView({ block: 'center' });
    byId('place-amount').focus();
  });
  input('place-goal').addEventListener('change', () => {
    const isShare = input('place-goal').value === 'cover';
    Object.assign(input('place-amount'), isShare ? { value: 95, max: 100, step: 'any' } : { value: 6, max: 2000, step: 1 });
  });
}

export function showPlacement() {
  // A later plan must not overwrite what the user has done meanwhile, or land on another map.
  if (search && (search.cameras !== state.work.cameras || state.mode.name !== 'cameras')) search.stop.abort();
  setText('place', search ? 'Stop, and keep the best' : 'Place cameras');
  input('place').disabled = !hasFloor();
  input('place').formNoValidate = Boolean(search);
  byId('placement').ariaBusy = String(Boolean(search));
  byId('place-line').hidden = !byId('place-command').textContent;
}

/** For a new map. */
export function forgetPlacement() {
  setText('place-status', '');
  setText('place-command', '');
  input('place-range').value = '';
}
