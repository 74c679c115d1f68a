import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EventLog, MOST_ENTRIES } from '../../main/resources/pages/state/event-log.js';
import { Model } from '../../main/resources/pages/state/model.js';

const model = new Model(
  { commands: [{ name: 'valve.Open', id: 7 }], events: [], channels: [] },
  { instances: [{ name: 'dispatch', type: 'CommandRouter' }, { name: 'crier', type: 'IncidentReporter' }], connections: [] });

function event(name, args) {
  return { name, args, time: '2030-01-31T12:00:00Z', severity: 'COMMAND', text: '' };
}

test('stays bounded in a storm of commands, and keeps the mark of an earlier swap', () => {
  const log = new EventLog();
  log.take({ missed: 0, next: 1, events: [event('crier.Swapped', { Bundle: 'valve' })] }, model);
  log.take({ missed: 0, next: 30_001, events: Array(30_000).fill(event('dispatch.Command_Received', { Id: 7 })) }, model);

  const marks = log.marksBetween(0, Infinity).map(mark => mark.label);
  assert.equal(log.entries.length, MOST_ENTRIES);
  assert.deepEqual([marks.length, ...new Set(marks)], [1001, 'Swap valve', 'valve.Open']);
});

test('counts missed events, and says where they were', () => {
  const log = new EventLog();
  log.take({ missed: 2, next: 3, events: [event('valve.Opened', {})] }, model);
  log.take({ missed: 1, next: 5, events: [event('valve.Closed', {})] }, model);

  assert.equal(log.missed, 3);
  assert.deepEqual(log.entries.map(entry => entry.name || entry.text.split(' missed')[0]),
    ['2 events were', 'valve.Opened', '1 event was', 'valve.Closed']);
});
