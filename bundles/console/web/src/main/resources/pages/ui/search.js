/** As the system matches names: whatever their case, underscores and hyphens. @param {string} text */
export function fold(text) {
  return text.toLowerCase().replace(/[_-]/g, '');
}

/** @param {string} query @returns {(folded: string) => boolean} whether a folded text has all of its words */
export function matcher(query) {
  const words = fold(query).split(/\s+/).filter(Boolean);
  return folded => words.every(word => folded.includes(word));
}

/** @template T @param {Iterable<T>} items @param {string} query @param {(item: T) => string} text */
export function search(items, query, text) {
  const matches = matcher(query);
  return query ? [...items].filter(item => matches(fold(text(item)))) : [...items];
}
