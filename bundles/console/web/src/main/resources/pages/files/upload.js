import { ask } from '../ui/dialog.js';
/** @import { App } from '../app.js' */

/**
 * Uploads files one after another, and asks before it replaces any.
 * @param {App} app @param {File[]} files @param {string} folder @returns {Promise<Api.File | undefined>} the last that arrived
 */
export async function upload({ client, notices }, files, folder) {
  /** @type {Api.File | undefined} */
  let arrived;
  for (const file of files) {
    const path = [...folder.split('/'), file.name].map(name => name.trim()).filter(Boolean).join('/');
    await notices.report(async () => {
      const taken = (await client.files()).files.some(other => other.path === path);
      if (taken && !await ask(`Replace ${path}?`, 'The system has a file of that path.', 'Replace')) {
        return `Kept ${path} as it was.`;
      }
      arrived = await client.upload(path, file);
      return `Uploaded ${path}.`;
    });
  }
  return arrived;
}
