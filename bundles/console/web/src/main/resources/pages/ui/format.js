const GROUPED = new Intl.NumberFormat('en');

/** @param {number} number */
export function count(number) {
  return GROUPED.format(number);
}

/** @param {number} number @param {string} noun */
export function plural(number, noun) {
  return `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
}

/** Three figures, or all of those before the point. @param {number} number */
function rounded(number) {
  return number >= 99.95 ? count(Math.round(number)) : number.toFixed(number >= 9.995 ? 1 : 2);
}

/** @param {number} number @param {number} base @param {string[]} units */
function scaled(number, base, units) {
  const power = Math.max(0, units.findLastIndex((_, index) => number >= base ** index));
  return `${power ? rounded(number / base ** power) : Math.round(number)} ${units[power]}`;
}

/** @param {number} nanos */
export function duration(nanos) {
  return scaled(nanos, 1000, ['ns', 'µs', 'ms', 's']);
}

/** For a period or a scale, which is a round figure. @param {number} nanos */
export function roundDuration(nanos) {
  return duration(nanos).replace(/\.0+ |(\.\d)0 /, '$1 ');
}

/** @param {number} bytes */
export function size(bytes) {
  return scaled(bytes, 1024, ['B', 'KiB', 'MiB', 'GiB', 'TiB']);
}

/** @param {number} perSecond */
export function rate(perSecond) {
  if (perSecond >= 999.5) {
    return `${(perSecond / 1000).toFixed(1)}k/s`;
  }
  return `${Number(perSecond.toFixed(perSecond >= 0.75 ? 0 : 1))}/s`;
}

/** @param {number} fraction */
export function percent(fraction) {
  return fraction > 0 && fraction < 0.001 ? '<0.1%' : `${(fraction * 100).toFixed(fraction && fraction < 0.1 ? 1 : 0)}%`;
}

/** @param {number} ms */
export function age(ms) {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  if (seconds < 120) {
    return `${seconds} s`;
  }
  const hours = seconds / 3600;
  return hours < 2 ? `${Math.floor(seconds / 60)} min` : hours < 48 ? `${Math.floor(hours)} h` : `${Math.floor(hours / 24)} d`;
}

/** The time of day, in UTC. @param {string | number} time */
export function clock(time, withMillis = true) {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().slice(11, withMillis ? 23 : 19);
}

/** A value with all of its digits. @param {Api.Value | undefined} value */
export function exact(value) {
  return spell(value, String);
}

/** A value for a table, where a real keeps its width as it changes. @param {Api.Value | undefined} value @param {Api.Type} type */
export function brief(value, type) {
  return spell(value, number => type.kind !== 'real' && Number.isInteger(number) ? String(number) : real(number));
}

/** @param {number} number */
function real(number) {
  const magnitude = Math.abs(number);
  if (magnitude >= 1e9 || (magnitude > 0 && magnitude < 0.001)) {
    return number.toExponential(3);
  }
  return number.toFixed(magnitude > 0 && magnitude < 0.1 ? 6 : 3);
}

/** @param {Api.Value | undefined} value @param {(number: number) => string} figure @returns {string} */
function spell(value, figure) {
  if (Array.isArray(value)) {
    return `[${value.map(element => spell(element, figure)).join(', ')}]`;
  }
  if (value && typeof value === 'object') {
    return `{${Object.entries(value).map(([name, field]) => `${name}: ${spell(field, figure)}`).join(', ')}}`;
  }
  return typeof value === 'number' ? figure(value) : String(value ?? '');
}
