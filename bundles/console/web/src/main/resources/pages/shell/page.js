/**
 * One page of the console. It is made once, and keeps its state while others are shown.
 * @typedef {object} Page
 * @property {import('../ui/icons.js').IconName} id its name in the address, and its icon
 * @property {string} title
 * @property {() => unknown} tools the template of its toolbar
 * @property {() => unknown} content the template of the rest
 * @property {() => boolean} [listed] whether this system has a use for it
 * @property {(subject: string) => void} [open] is told that it is shown, and what the address names after its id
 * @property {() => void} [drawn] does what needs the elements
 * @property {() => Promise<void>} [poll] reads what the stream does not carry
 * @property {(files: File[]) => void} [drop] takes files that are dropped on it
 */

export {};
