// The server's routes. Each call throws an Error that a person can read.

async function send(path, options) {
  const response = await fetch(path, options).catch(error => {
    throw error.name === 'AbortError' ? error : new Error('There was no answer. Is "sightline serve" still running?');
  });
  if (!response.ok) throw new Error((await response.json().catch(() => null))?.error ?? response.statusText);
  return response;
}

export const listMaps = async () => (await send('maps')).json();

export const getMap = async id => ({ id, ...await (await send(`maps/${encodeURIComponent(id)}`)).json() });

/** Sends a map and the files that go with it, and gives its id. */
export async function upload(files, mostBytes) {
  // A browser that is cut off while it sends does not show the server's reason, so the size is checked here too.
  if (files.reduce((sum, file) => sum + file.size, 0) > mostBytes)
    throw new Error(`An upload may be at most ${mostBytes / 1e6} MB. Name a larger map on the command line.`);
  const body = new FormData();
  for (const file of files) body.append('files', file);
  return (await (await send('maps', { method: 'POST', body })).json()).id;
}

/** The address of a question. Values that are undefined are left out. */
export function addressOf(map, mode, query) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return `maps/${encodeURIComponent(map.id)}/${mode.name}?${new URLSearchParams(given)}`;
}

/** The answer to a question, or why there is none. */
export async function ask(address, signal) {
  const start = performance.now();
  try {
    const answer = await (await send(address, { signal })).json();
    if (answer.heat) {
      const png = Uint8Array.from(atob(answer.heat.png), letter => letter.charCodeAt(0));
      answer.heat.image = await createImageBitmap(new Blob([png]));
    }
    return { ...answer, roundTrip: (performance.now() - start) / 1000 };
  } catch (error) {
    return { marks: [], facts: [], why: error.message };
  }
}

export async function download(address, name) {
  const href = URL.createObjectURL(await (await send(address)).blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
