// The sliders and lists, whose ids are the names of their values in a query.

const input = id => document.getElementById(id);

/** The range slider covers three powers of ten, up to the map's diagonal. Its far end is no limit. */
function rangeOn({ box: [left, low, right, high] }) {
  const share = input('range').value / 100;
  return share < 1 ? Number((Math.hypot(right - left, high - low) * 1000 ** (share - 1)).toPrecision(2)) : undefined;
}

export function onControlChange(listener) {
  input('controls').addEventListener('input', listener);
}

export function resetLimits() {
  for (const id of ['range', 'fov', 'heading']) input(id).value = input(id).defaultValue;
}

/** Shows the mode's own controls, with their values. */
export function showControls(mode, map) {
  const range = rangeOn(map), isCone = input('fov').value < 360;
  const texts = {
    range: range ? `${range} ${map.unit}` : 'no limit',
    fov: isCone ? `${input('fov').value}°` : 'all round',
    heading: `${input('heading').value}°`,
  };
  input('controls').hidden = mode.controls.length === 0;
  input('heading').disabled = !isCone;
  input('range').disabled = mode.controls.includes('measure')
    && input('graph-measures').contains(input('measure').selectedOptions[0]);
  for (const label of input('controls').children) {
    label.hidden = !mode.controls.includes(label.dataset.for);
    label.querySelector('output')?.replaceChildren(texts[label.dataset.for]);
  }
}

export function readControls(mode, map) {
  const live = mode.controls.filter(id => !input(id).disabled);
  return Object.fromEntries(live.map(id => [id, id === 'range' ? rangeOn(map) : input(id).value]));
}
