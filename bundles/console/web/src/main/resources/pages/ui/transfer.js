import { toCsv } from './csv.js';
import { icon } from './icons.js';
import { html } from './lit.js';

const URL_LIFE_MS = 60_000;

/** Hands the user a file. @param {string} name @param {BlobPart} content */
export function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

/** @param {string} subject @param {Parameters<typeof toCsv>[0]} rows */
export function saveCsv(subject, rows) {
  save(`${subject}-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}.csv`, toCsv(rows));
}

/**
 * A button that asks for files.
 * @param {{label: string, hindrance: string, accept?: string, multiple?: boolean, take: (files: File[]) => void}} options
 */
export function filePicker({ label, hindrance, accept = '', multiple = false, take }) {
  const picked = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    const files = [...target.files ?? []];
    // So that the same file can be picked again after a rebuild.
    target.value = '';
    if (files.length) {
      take(files);
    }
  };
  return html`
    <label class="button primary" title=${hindrance}>
      ${icon('upload')}${label}
      <input type="file" class="unseen" accept=${accept} ?multiple=${multiple} ?disabled=${!!hindrance} @change=${picked}>
    </label>`;
}
