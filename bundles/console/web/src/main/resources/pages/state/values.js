/** A plain value inside a channel's. @typedef {{path: (string | number)[], suffix: string, type: Api.Type}} Leaf */

const PLOTTABLE = new Set(['integer', 'real', 'boolean', 'enum', 'interval', 'frequency']);

/** @param {Api.Type} type */
export function isPlottable(type) {
  return PLOTTABLE.has(type.kind);
}

/**
 * The fields and elements of a type, in the order in which a command takes them. A plain type is its own one leaf.
 * @param {Api.Type} type @param {Leaf['path']} path @returns {Leaf[]}
 */
export function leavesOf(type, path = [], suffix = '') {
  const { fields, element, length } = type;
  if (fields) {
    return fields.flatMap(field => leavesOf(field.type, [...path, field.name], `${suffix}.${field.name}`));
  }
  if (element && length !== undefined) {
    return Array.from({ length }, (_, index) => leavesOf(element, [...path, index], `${suffix}[${index}]`)).flat();
  }
  return [{ path, suffix, type }];
}

/** @param {Api.Value | undefined} value @param {Leaf['path']} path @returns {Api.Value | undefined} */
export function valueAt(value, path) {
  return path.reduce((/** @type {any} */ inner, step) => inner?.[step], value);
}

/** @param {Api.Type} type @returns {string[] | undefined} the names of its values, if they have names */
export function literalsOf(type) {
  return type.kind === 'boolean' ? ['false', 'true'] : type.literals;
}

/** @param {Api.Value | undefined} value @param {Api.Type} type @returns {number | bigint | null} its height in a plot */
export function heightOf(value, type) {
  if (typeof value === 'number' || typeof value === 'bigint') {
    return value;
  }
  const index = literalsOf(type)?.indexOf(String(value)) ?? -1;
  return index < 0 ? null : index;
}
