import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Refusal } from '../../main/resources/pages/http/client.js';
import { Commander } from '../../main/resources/pages/state/commander.js';

globalThis.requestAnimationFrame = () => 0;

function commanderOf(send) {
  return new Commander({ send }, { nowMs: () => 0 }, { show() {} });
}

test('does not repeat a command that awaits its response, unless it is made urgent', async () => {
  const sent = [];
  const commander = commanderOf(async ({ arguments: [word], urgent }) => {
    sent.push(urgent ? `${word}!` : word);
    return { time: '2030-01-31T12:00:00Z', status: 'Success' };
  });

  await Promise.all([['1', false], ['1', false], ['2', false], ['1', true]].map(([word, urgent]) => commander.send('valve.Open', [word], urgent)));
  await commander.send('valve.Open', ['1']);

  assert.deepEqual(sent, ['1', '2', '1!', '1']);
});

test('says that a command was not sent only when that is sure', async () => {
  const failures = [new Refusal(422, ''), new Refusal(503, ''), new Refusal(500, ''), new Refusal(504, ''), new TypeError()];
  const ends = await Promise.all(failures.map(failure => commanderOf(() => Promise.reject(failure)).send('valve.Open', [])));

  assert.deepEqual(ends.map(end => end.status), ['Not_Sent', 'Not_Sent', 'Unknown', 'Unknown', 'Unknown']);
});
