// Files and folders that are dropped anywhere on the page, or picked with the button.
import { input, onClick } from './dom.js';

/** A folder with more is not a map's, and reading all of it could take minutes. */
const MOST_ENTRIES = 200;

/** @param {FileSystemEntry[]} entries */
async function filesIn(entries) {
  const files = [];
  for (const entry of entries) {
    if (entries.length > MOST_ENTRIES)
      throw new Error(`That is more than ${MOST_ENTRIES} files. Drop the map and its parts alone.`);
    if (entry.isFile) {
      files.push(await new Promise((take, fail) => /** @type {FileSystemFileEntry} */ (entry).file(take, fail)));
      continue;
    }

    const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
    /** @returns {Promise<FileSystemEntry[]>} */
    const next = () => new Promise((take, fail) => reader.readEntries(take, fail));
    for (let more = await next(); more.length > 0 && entries.length <= MOST_ENTRIES; more = await next())
      entries.push(...more.filter(({ name }) => !/^(\.|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i.test(name)));
  }
  if (files.length === 0) throw new Error('That folder has no files in it.');
  return files;
}

/** @param {(files: Promise<File[]>) => unknown} onFiles */
export function listenForFiles(onFiles) {
  const picker = input('files'), highlight = (/** @type {boolean} */ isOn) => document.body.classList.toggle('dropping', isOn);
  onClick('open', () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.length) onFiles(Promise.resolve([...picker.files]));
    picker.value = '';
  });

  // Unless both of these are cancelled, a browser opens the file itself.
  for (const type of /** @type {const} */ (['dragenter', 'dragover'])) {
    addEventListener(type, event => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      highlight(true);
    });
  }
  addEventListener('dragleave', event => highlight(event.relatedTarget !== null && document.body.matches('.dropping')));
  addEventListener('drop', event => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const entries = [...event.dataTransfer.items].flatMap(item => item.webkitGetAsEntry() ?? []);
    onFiles(entries.some(entry => entry.isDirectory) ? filesIn(entries) : Promise.resolve([...event.dataTransfer.files]));
  });
}
