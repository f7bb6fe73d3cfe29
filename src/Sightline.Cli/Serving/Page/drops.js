// Files that are dropped anywhere on the page, or picked with the button.

export function listenForFiles(onFiles) {
  const picker = document.getElementById('files');
  const highlight = isOn => document.body.classList.toggle('dropping', isOn);
  const take = files => files.length > 0 && onFiles([...files]);

  document.getElementById('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    take(picker.files);
    picker.value = '';
  });
  addEventListener('dragover', event => {
    event.preventDefault();
    highlight(true);
  });
  addEventListener('dragleave', () => highlight(false));
  addEventListener('drop', event => {
    event.preventDefault();
    highlight(false);
    take(event.dataTransfer.files);
  });
}
