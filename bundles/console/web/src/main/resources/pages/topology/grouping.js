import { isMadeForRateGroups } from '../state/model.js';

/** An instance, or a hand-written service at the end of a connection. @typedef {Pick<Api.Instance, 'name' | 'type' | 'feature' | 'node' | 'rateGroups'>} Part */
/** @typedef {{id: string, title: string, caption: string, own: boolean, parts: Part[]}} Group */
/** @typedef {'feature' | 'rate group' | 'node'} Basis */

/** No box holds more, so that each can be read when it fills the view. */
export const MOST_IN_A_GROUP = 24;

const SERVICE = 'service';

/** @param {Api.Topology} topology @returns {Part[]} */
export function partsOf({ instances, connections }) {
  const services = new Set(connections.flatMap(({ from, to }) => [from.instance, to.instance]));
  instances.forEach(instance => services.delete(instance.name));
  return [...instances, ...[...services].map(name => ({ name, type: SERVICE, feature: 'services', rateGroups: [] }))];
}

/** @param {Part[]} parts @param {Basis} basis @param {Api.Connection[]} connections @returns {Group[]} */
export function groupsOf(parts, basis, connections) {
  const crowded = parts.filter(part => !part.feature).length > MOST_IN_A_GROUP;
  const titleOf = (/** @type {Part} */ { feature, type, node, rateGroups }) => ({
    feature: feature ?? (crowded && isMadeForRateGroups(type) ? 'rate groups' : 'assembly'),
    'rate group': rateGroups.length > 1 ? 'several rate groups' : rateGroups[0] ?? 'no rate group',
    node: node ?? 'every node',
  })[basis];
  return [...Map.groupBy(parts, titleOf)].flatMap(([whole, members]) => runsOf(members, connections).map((run, index, { length }) => {
    const title = length > 1 ? `${whole} ${index + 1}/${length}` : whole;
    const caption = length > 1 ? `${run[0].name} to ${run[run.length - 1].name}` : '';
    return { id: `${basis}/${title}`, title, caption, own: run.some(part => !part.feature), parts: run };
  }));
}

/**
 * Cuts a large group into runs, in the order of the assembly, at the places that fewest connections cross.
 * @param {Part[]} parts @param {Api.Connection[]} connections @returns {Part[][]}
 */
function runsOf(parts, connections) {
  if (parts.length <= MOST_IN_A_GROUP) {
    return [parts];
  }
  const placeOf = new Map(parts.map((part, place) => [part.name, place]));
  const crossing = (/** @type {number} */ cut) => connections
    .filter(({ from, to }) => ((placeOf.get(from.instance) ?? NaN) - cut + 0.5) * ((placeOf.get(to.instance) ?? NaN) - cut + 0.5) < 0).length;
  const longest = Math.min(MOST_IN_A_GROUP, parts.length - MOST_IN_A_GROUP / 4);
  const cuts = Array.from({ length: MOST_IN_A_GROUP / 4 }, (_, shorter) => ({ at: longest - shorter, cost: crossing(longest - shorter) }));
  const [{ at }] = cuts.sort((a, b) => a.cost - b.cost);
  return [parts.slice(0, at), ...runsOf(parts.slice(at), connections)];
}

/** All of a small system, or else the assembly's own groups while they are few. @param {Group[]} groups */
export function openAtFirst(groups) {
  const fits = (/** @type {Group[]} */ some) => some.flatMap(group => group.parts).length <= MOST_IN_A_GROUP;
  const open = [groups, groups.filter(group => group.own)].find(fits) ?? [];
  return new Set(open.map(group => group.id));
}
