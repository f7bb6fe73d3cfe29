// Keeps the answers up to date with one request in flight at most. What is wanted meanwhile replaces what was wanted before,
// so a slow answer lowers the rate of updates and never builds a queue.
import { ask } from './api.js';

/** A backdrop that is no longer wanted is given up after this many ms. Quicker ones are shown, so that dragging looks live. */
const PATIENCE = 400;

export class Asker {
  #wanted = {};
  #answered = {};
  #flight = null;
  #onAnswer;
  #onBusy;

  constructor(onAnswer, onBusy) {
    this.#onAnswer = onAnswer;
    this.#onBusy = onBusy;
  }

  /** Takes the addresses of the two parts, "backdrop" and "answer". A part with no address is skipped. */
  want(addresses) {
    const flight = this.#flight;
    this.#wanted = addresses;
    if (!flight) this.#catchUp();
    else if (flight.part === 'backdrop' && flight.address !== addresses.backdrop) setTimeout(() => flight.stop.abort(), PATIENCE);
  }

  /** Drops all that was asked, for a new map or mode. The server stops work on it too. */
  forget() {
    this.#flight?.stop.abort();
    this.#wanted = {};
    this.#answered = {};
  }

  async #catchUp() {
    const parts = ['backdrop', 'answer'], isStale = part => this.#wanted[part] && this.#wanted[part] !== this.#answered[part];
    this.#onBusy(true);
    try {
      while (parts.some(isStale)) {
        for (const part of parts) {
          if (isStale(part)) await this.#fetch(part);
        }
      }
    } finally {
      this.#flight = null;
      this.#onBusy(false);
    }
  }

  async #fetch(part) {
    const address = this.#wanted[part], stop = new AbortController();
    this.#flight = { part, address, stop };
    const answer = await ask(address, stop.signal);
    if (stop.signal.aborted) return;
    this.#answered[part] = address;
    this.#onAnswer(part, answer);
  }
}
