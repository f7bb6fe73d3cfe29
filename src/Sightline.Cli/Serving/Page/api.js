// The server's routes. Each call throws an Error that a person can read.
/** @import { Answer, Camera, Line, MapName, Outline, Point, Query, Question } from './types.js' */

/** @param {string} address @param {RequestInit} [options] */
function reach(address, options) {
  return fetch(address, options).catch(error => {
    throw error.name === 'AbortError' ? error : new Error('There was no answer. Is "sightline serve" still running?');
  });
}

/** @param {string} address @param {RequestInit} [options] */
async function send(address, options) {
  const response = await reach(address, options);
  if (!response.ok) throw new Error((await response.json().catch(() => null))?.error ?? response.statusText);
  return response;
}

/** @param {Question} question @param {AbortSignal} [signal] */
const optionsOf = ({ body }, signal) => ({ method: body === undefined ? 'GET' : 'POST', body, signal });

/** @param {string} address @param {File[]} files @param {number} mostBytes */
async function sendFiles(address, files, mostBytes) {
  // A browser that is cut off while it sends does not show the server's reason, so the size is checked here too.
  if (files.reduce((sum, file) => sum + file.size, 0) > mostBytes)
    throw new Error(`An upload may be at most ${mostBytes / 1e6} MB. Name a larger file on the command line.`);
  const body = new FormData();
  for (const file of files) body.append('files', file, file.name);
  return (await send(address, { method: 'POST', body })).json();
}

/** @param {string} id @param {string} route @param {Query} [query] */
export const addressOf = (id, route, query = []) =>
  `maps/${encodeURIComponent(id)}${route && '/'}${route}?${new URLSearchParams(query)}`;

/** @returns {Promise<{ given?: string, givenName: string, samples: string[], mostBytes: number }>} */
export const listMaps = async () => (await send('maps')).json();

/** @param {string} id @param {Query} [reading] @returns {Promise<Outline>} */
export const getMap = async (id, reading) => ({ id, ...await (await send(addressOf(id, '', reading))).json() });

/** @param {string} id @param {Query} reading @returns {Promise<{ name: string, lines: Line[] }[]>} */
export const getLayers = async (id, reading) => (await send(addressOf(id, 'layers', reading))).json();

/** A point both ways. @param {string} id @param {Query} query @returns {Promise<{ at: Point, typed: string }>} */
export const locate = async (id, query) => (await send(addressOf(id, 'point', query))).json();

/** @param {File[]} files @param {number} mostBytes @returns {Promise<MapName & { others: string[] }>} */
export const uploadMap = (files, mostBytes) => sendFiles('maps', files, mostBytes);

/** @param {string} id @param {File} file @returns {Promise<{ cameras: Camera[], warnings: string[] }>} */
export const readCameras = (id, file) => sendFiles(addressOf(id, 'cameras'), [file], 2e6);

/** The answer to a question, or why there is none. @param {Question} question @param {AbortSignal} [signal] */
export async function ask(question, signal) {
  const start = performance.now();
  /** @type {Answer} */
  const answer = { marks: [], facts: [], warnings: [], question };
  try {
    Object.assign(answer, await (await reach(question.address, optionsOf(question, signal))).json());
    if (answer.heat) {
      const png = Uint8Array.from(atob(answer.heat.png), letter => letter.charCodeAt(0));
      answer.heat.image = await createImageBitmap(new Blob([png]));
    }
    return { ...answer, roundTrip: (performance.now() - start) / 1000 };
  } catch (error) {
    return { ...answer, heat: undefined, error: messageOf(error) };
  }
}

/** The answers of long work, as they come. @param {Question} question @param {AbortSignal} signal */
export async function* askInTurn(question, signal) {
  const { body } = await send(question.address, optionsOf(question, signal));
  const reader = /** @type {ReadableStream} */ (body).pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) yield /** @type {Answer} */ (JSON.parse(line));
  }
}

/** @param {Question} question @param {string} name */
export async function download(question, name) {
  const href = URL.createObjectURL(await (await send(question.address, optionsOf(question))).blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const messageOf = (/** @type {unknown} */ error) => error instanceof Error ? error.message : String(error);
