import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EventLog, MOST_ENTRIES } from '../../main/resources/pages/state/event-log.js';
import { Model } from '../../main/resources/pages/state/model.js';

const model = new Model(
  { commands: [{ name: 'valve.Open', id: 7 }], events: [], channels: [] },
  {
    instances: [{ name: 'dispatch', type: 'CommandRouter' }, { name: 'crier', type: 'IncidentReporter' }, { name: 'watch', type: 'SystemClock' }],
    connections: [],
  });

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

test('marks the steps of the clock, and forgets the marks that a step back leaves ahead', () => {
  const at = seconds => new Date(seconds * 1000).toISOString();
  const step = (from, to) => event('watch.Time_Set', { Before: at(from), After: at(to) });
  const command = seconds => ({ ...event('dispatch.Command_Received', { Id: 7 }), time: at(seconds) });
  const log = new EventLog();
  log.take({ missed: 0, next: 4, events: [command(1), step(2, 50), command(51), step(52, 30)] }, model);

  assert.deepEqual(log.marksBetween(0, Infinity).map(({ label, sinceMs, timeMs }) => [label, sinceMs, timeMs]),
    [['Clock set forward', 2000, 30_000], ['Clock set back', 30_000, 30_000], ['valve.Open', 1000, 1000]]);
  assert.deepEqual(log.marksBetween(10_000, 20_000).map(mark => mark.label), ['Clock set forward']);
});

test('counts missed events, and says where they were', () => {
  const log = new EventLog();
  log.take({ missed: 2, next: 3, events: [event('valve.Opened', {})] }, model);
  log.take({ missed: 1, next: 5, events: [event('valve.Closed', {})] }, model);

  assert.equal(log.missed, 3);
  assert.deepEqual(log.entries.map(entry => entry.name || entry.text.split(' missed')[0]),
    ['2 events were', 'valve.Opened', '1 event was', 'valve.Closed']);
});
