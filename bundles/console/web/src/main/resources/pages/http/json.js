const MAY_LOSE_DIGITS = /[:,[]\s*-?\d{16}/;
const INTEGER = /^-?\d+$/;

/**
 * Parses JSON, and gives a bigint for an integer that a double would round.
 * @param {string} text
 * @returns {any}
 */
export function parseJson(text) {
  return MAY_LOSE_DIGITS.test(text) ? JSON.parse(text, keepDigits) : JSON.parse(text);
}

/** @param {string} _key @param {unknown} value @param {{source?: string}} [context] */
function keepDigits(_key, value, context) {
  const source = context?.source ?? '';
  return typeof value === 'number' && !Number.isSafeInteger(value) && INTEGER.test(source) ? BigInt(source) : value;
}
