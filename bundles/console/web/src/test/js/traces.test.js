import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Model } from '../../main/resources/pages/state/model.js';
import { Traces } from '../../main/resources/pages/state/traces.js';

function modelIn(unit) {
  const channels = [{ name: 'tank.Level', unit, type: { kind: 'real' } }];
  return new Model({ commands: [], events: [], channels }, { instances: [], connections: [] });
}

function samples(...points) {
  return points.map(([seconds, value]) => ({ name: 'tank.Level', time: new Date(seconds * 1000).toISOString(), value }));
}

function plotting(...points) {
  const traces = new Traces();
  const model = modelIn('m');
  const channel = model.channels.get('tank.Level');
  traces.follow(model);
  traces.add(channel, { path: [], suffix: '', type: channel.type });
  traces.take({ missed: 0, samples: samples(...points) });
  return traces;
}

function pointsOf({ all: [{ series }] }) {
  return series.times.map((time, i) => [time / 1000, series.values[i]]);
}

test('keeps its points through a swap, unless that changes the unit', () => {
  const traces = plotting([1, 5]);

  traces.follow(modelIn('m'));
  assert.deepEqual(pointsOf(traces), [[1, 5]]);
  traces.follow(modelIn('mm'));
  assert.deepEqual(pointsOf(traces), []);
});

test('shows the latest value of a quiet channel after the clock is set back', () => {
  const traces = plotting([10, 1], [90, 2]);
  traces.keepTime(20_000);

  assert.deepEqual(pointsOf(traces), [[10, 1], [20, 2]]);
});

test('takes no point twice from a history that overlaps it', () => {
  const traces = plotting([1, 1], [2, 2], [3, 3]);
  traces.catchUp(samples([2, 2], [3, 3], [4, 4]));

  assert.deepEqual(pointsOf(traces), [[1, 1], [2, 2], [3, 3], [4, 4]]);
});

test('draws a quiet channel up to the end of its system', () => {
  const traces = plotting([10, 1]);
  traces.keepTime(50_000);
  traces.restart();
  traces.catchUp(samples([60, 0]));

  assert.deepEqual(pointsOf(traces), [[10, 1], [50, null], [60, 0]]);
});

test('takes the history of a system that has started again at an earlier time', () => {
  const traces = plotting([90, 1]);
  traces.restart();
  traces.keepTime(12_000);
  traces.catchUp(samples([10, 7], [11, 8]));

  assert.deepEqual(pointsOf(traces), [[10, 7], [11, 8]]);
});
