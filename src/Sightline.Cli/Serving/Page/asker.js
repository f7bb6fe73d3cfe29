// Keeps the answers up to date with one request in flight at most. What is wanted meanwhile replaces what was wanted before,
// so a slow answer lowers the rate of updates and never builds a queue.
import { ask } from './api.js';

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

  get isBusy() { return this.#flight !== null; }

  /** Takes the address of each part of the answer, in the order to ask. A part with no address is skipped. */
  want(addresses) {
    this.#wanted = addresses;
    if (!this.#flight) this.#catchUp();
  }

  /** Drops all that was asked, for a new map or mode. The server stops work on it too. */
  forget() {
    this.#flight?.abort();
    this.#wanted = {};
    this.#answered = {};
  }

  async #catchUp() {
    const stale = () => Object.entries(this.#wanted).find(([part, address]) => address && address !== this.#answered[part]);
    try {
      for (let next = stale(); next; next = stale()) {
        this.#flight = new AbortController();
        const [part, address] = next, { signal } = this.#flight;
        this.#onBusy(true);
        const answer = await ask(address, signal);
        if (signal.aborted) continue;
        this.#answered[part] = address;
        this.#onAnswer(part, answer);
      }
    } finally {
      this.#flight = null;
      this.#onBusy(false);
    }
  }
}
