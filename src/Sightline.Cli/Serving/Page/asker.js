// Keeps the answers up to date with one request in flight at most. What is wanted meanwhile replaces what was wanted before,
// so a slow answer lowers the rate of updates and never builds a queue.
/** @import { Answer, Question } from './types.js' */
import { ask } from './api.js';

/** @typedef {{ backdrop?: Question, answer?: Question }} Wanted */

/** A backdrop that is no longer wanted is given up after this many ms. Quicker ones are shown, so that dragging looks live. */
const PATIENCE = 400;

/** @param {Question} [one] @param {Question} [other] */
export const isSame = (one, other) => one?.address === other?.address && one?.body === other?.body;

export class Asker {
  /** The latest answers, which belong together. @type {{ backdrop: Answer | null, answer: Answer | null }} */
  got = { backdrop: null, answer: null };

  /** @type {Wanted} */
  #wanted = {};
  /** @type {{ wanted: Wanted, stop: AbortController } | null} */
  #flight = null;
  #onAnswers;
  #onBusy;

  /** @param {() => void} onAnswers @param {(isBegun: boolean) => void} onBusy */
  constructor(onAnswers, onBusy) {
    this.#onAnswers = onAnswers;
    this.#onBusy = onBusy;
  }

  /** @param {Wanted} wanted */
  want(wanted) {
    const flight = this.#flight;
    this.#wanted = wanted;
    if (!flight && this.#isBehind()) this.#catchUp();
    else if (flight && !isSame(flight.wanted.backdrop, wanted.backdrop)) setTimeout(() => flight.stop.abort(), PATIENCE);
  }

  /** Drops all that was asked, for a new map or mode. The server stops work on it too. */
  forget() {
    this.#flight?.stop.abort();
    this.#wanted = {};
    this.got = { backdrop: null, answer: null };
  }

  #isBehind() {
    return !isSame(this.#wanted.backdrop, this.got.backdrop?.question) || !isSame(this.#wanted.answer, this.got.answer?.question);
  }

  async #catchUp() {
    this.#onBusy(true);
    try {
      while (this.#isBehind()) {
        const wanted = this.#wanted, stop = new AbortController();
        this.#flight = { wanted, stop };
        const backdrop = await this.#fetch(wanted.backdrop, this.got.backdrop, stop.signal);
        const answer = await this.#fetch(wanted.answer, this.got.answer, stop.signal);
        if (stop.signal.aborted) continue;
        this.got = { backdrop, answer };
        this.#onAnswers();
      }
    } finally {
      this.#flight = null;
      this.#onBusy(false);
    }
  }

  /** @param {Question | undefined} question @param {Answer | null} last @param {AbortSignal} signal */
  async #fetch(question, last, signal) {
    return !question ? null : isSame(question, last?.question) ? last : ask(question, signal);
  }
}
