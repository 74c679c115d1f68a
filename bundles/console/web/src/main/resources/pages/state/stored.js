// What outlives a reload. A browser that keeps nothing still gets a working console.

/** @param {string} key */
export function recall(key) {
  try {
    return localStorage.getItem(`orrery.${key}`) ?? '';
  } catch {
    return '';
  }
}

/** @param {string} key @param {string} value @returns {boolean} whether it was kept */
export function remember(key, value) {
  try {
    localStorage.setItem(`orrery.${key}`, value);
    return true;
  } catch {
    return false;
  }
}
