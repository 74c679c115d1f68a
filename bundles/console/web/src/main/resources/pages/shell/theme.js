import { recall, remember } from '../state/stored.js';
import { iconButton } from '../ui/parts.js';

const THEMES = /** @type {const} */ (['system', 'light', 'dark']);

export function restoreTheme() {
  document.documentElement.dataset.theme = recall('theme') || 'system';
}

export function themeSwitch() {
  const { dataset } = document.documentElement;
  const index = Math.max(0, THEMES.findIndex(theme => theme === dataset.theme));
  const next = THEMES[(index + 1) % THEMES.length];
  return iconButton(THEMES[index], `Theme: ${THEMES[index]}. Switch to ${next}`, () => {
    dataset.theme = next;
    remember('theme', next);
  });
}
