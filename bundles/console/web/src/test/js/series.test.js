import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MOST_POINTS, Series } from '../../main/resources/pages/state/series.js';

function seriesOf(...points) {
  const series = new Series();
  points.forEach(([time, value]) => series.add(time, value));
  return series;
}

test('keeps a day at 20 Hz in bounded memory, with its early peaks and gaps, and its latest points whole', () => {
  const series = new Series();
  const special = new Map([[1000, 99], [5000, -99], [90_000, null]]);
  const points = 24 * 3600 * 20;
  for (let i = 0; i < points; i++) {
    series.add(i * 50, special.has(i) ? special.get(i) : i % 7);
    assert.ok(series.times.length <= MOST_POINTS);
  }

  special.forEach((value, i) => assert.equal(series.values[series.indexAt(i * 50)], value));
  assert.equal(series.times.at(-MOST_POINTS / 2), (points - MOST_POINTS / 2) * 50);
  assert.ok(series.times.every((time, i) => i === 0 || (time > series.times[i - 1] && time - series.times[i - 1] < 300_000)));
});

test('outlines each column by its extremes, and holds a value until the next', () => {
  const series = seriesOf([1, 5], [2, 9], [3, 1], [4, 4], [25, 7]);

  assert.deepEqual(series.outline(0, 10, 4, 100), [9, 1, 4, 4, 7, 7, 7, 7]);
});

test('draws nothing before the first value, across a break, or after a stale one', () => {
  const series = seriesOf([11, 1]);
  series.interrupt();
  series.add(35, 2);

  assert.deepEqual(series.outline(0, 10, 5, 35), [null, null, 1, null, null, null, 2, 2, null, null]);
});

test('writes over what lay ahead when the clock is set back', () => {
  assert.deepEqual(seriesOf([10, 1], [20, 2], [30, 3], [15, 4]).values, [1, 4]);
});
