// Errors, news, and the sign that work is under way.
import { messageOf } from './api.js';
import { byId, onClick, setText } from './dom.js';

let tasks = 0;

/** Counts a piece of work as begun, or as ended. @param {boolean} isBegun */
export function showBusy(isBegun) {
  tasks += isBegun ? 1 : -1;
  byId('main').ariaBusy = String(tasks > 0);
}

/** Shows a message until it is dismissed or something else is done. @param {'error' | 'news'} kind @param {string} message */
export function tell(kind, message) {
  setText(`${kind}-text`, message);
  byId(kind).hidden = !message;
}

export function clearNotices() {
  tell('error', '');
  tell('news', '');
}

/** Runs something that may fail, and shows why if it does. @param {() => unknown} work */
export async function attempt(work) {
  clearNotices();
  showBusy(true);
  try {
    await work();
  } catch (error) {
    tell('error', messageOf(error));
  }
  showBusy(false);
}

onClick('dismiss-error', () => tell('error', ''));
onClick('dismiss-news', () => tell('news', ''));
