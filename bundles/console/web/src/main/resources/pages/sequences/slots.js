/** @typedef {{number: number, activity: string, path: string, line: number, calledLine: number}} Slot */

/** A slot's channel has this much of the path's end. A character that the cut would split is left out. */
const PATH_BYTES = 25;
const LONGEST_CHARACTER = 4;

/**
 * The slots that are in use.
 * @param {Api.Latest[]} channels of the sequencer
 * @param {string[]} paths of the files
 * @param {(slot: number) => string | undefined} startedIn the path that the latest event gave for a slot
 * @returns {Slot[]}
 */
export function slotsOf(channels, paths, startedIn) {
  return channels.flatMap(({ name, value }) => {
    const number = Number(/\.Slot_(\d+)$/.exec(name)?.[1]);
    const status = /** @type {{Activity: string, Sequence: string, Line: number, Called_Line: number}} */ (value);
    if (!number || status.Activity === 'Idle') {
      return [];
    }
    const path = wholePath(status.Sequence, paths, startedIn(number));
    return [{ number, activity: status.Activity, path, line: status.Line, calledLine: status.Called_Line }];
  });
}

/** Where several files end alike and no event tells them apart, it does not guess. @param {string} end @param {string[]} paths @param {string} [started] */
function wholePath(end, paths, started) {
  if (new TextEncoder().encode(end).length <= PATH_BYTES - LONGEST_CHARACTER) {
    return end;
  }
  const candidates = paths.filter(path => path.endsWith(end));
  return started?.endsWith(end) ? started : candidates.length === 1 ? candidates[0] : end;
}
