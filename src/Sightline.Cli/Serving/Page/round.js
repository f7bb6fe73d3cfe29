// The numbers that people choose: 1, 1.5, 2, 2.5, 3 and so on, times a power of ten.

const STEPS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9];

/** The round numbers over three powers of ten, in order, up to a limit. @param {number} most */
export function roundNumbers(most) {
  const top = Math.floor(Math.log10(most));
  return [top - 3, top - 2, top - 1, top].flatMap(power => STEPS.map(step => Number(`${step}e${power}`)))
    .filter(number => number <= most && number >= most / 1000);
}

export const roundBelow = (/** @type {number} */ most) => roundNumbers(most).at(-1) ?? most;
