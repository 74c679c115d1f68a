/** The dictionary and the topology of one revision, with their look-ups. */
export class Model {
  /** @param {Api.Dictionary} dictionary @param {Api.Topology} topology */
  constructor(dictionary, topology) {
    this.topology = topology;
    this.instances = byName(topology.instances);
    this.isSplit = topology.instances.some(instance => instance.node);
    this.commands = byName(this.#ownFirst(dictionary.commands));
    this.channels = byName(this.#ownFirst(dictionary.channels));
    this.events = byName(dictionary.events);
    this.commandsById = new Map(dictionary.commands.map(command => [command.id, command]));
  }

  static empty() {
    return new Model({ commands: [], events: [], channels: [] }, { revision: -1, instances: [], connections: [] });
  }

  /** @param {string} type of a component @returns {string | undefined} the name of its first instance */
  instanceOf(type) {
    return this.topology.instances.find(instance => instance.type === type)?.name;
  }

  /** @param {string} name of a command, an event or a channel @returns {string | undefined} its owner's component type */
  typeBehind(name) {
    return this.instances.get(splitName(name).owner)?.type;
  }

  /** Whether the assembly's own file declares an instance. What is its own is listed first. @param {string} name */
  isOwn(name) {
    const instance = this.instances.get(name);
    return !!instance && !instance.feature && !isMadeForRateGroups(instance.type);
  }

  /** @template {{name: string}} T @param {T[]} items */
  #ownFirst(items) {
    const place = (/** @type {T} */ { name }) => Number(!this.isOwn(splitName(name).owner));
    return [...items].sort((a, b) => place(a) - place(b));
  }
}

/** Whether the launcher makes instances of it for the assembly's rate groups. @param {string} type */
export function isMadeForRateGroups(type) {
  return type === 'RateGroup' || type === 'Ticker' || type === 'TickDivider';
}

/** @param {string} name such as thermostat.Set_Point */
export function splitName(name) {
  const dot = name.lastIndexOf('.');
  return { owner: name.slice(0, Math.max(dot, 0)), local: name.slice(dot + 1) };
}

/** @template {{name: string}} T @param {T[]} items @returns {Map<string, T>} */
export function byName(items) {
  return new Map(items.map(item => [item.name, item]));
}
