import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { serverEvents } from '../../main/resources/pages/http/server-events.js';
import { linesOf } from '../../main/resources/pages/files/text.js';
import { slotsOf } from '../../main/resources/pages/sequences/slots.js';
import { toCsv } from '../../main/resources/pages/ui/csv.js';

test('keeps text that a spreadsheet would run as text, and a negative number as a number', () => {
  assert.equal(toCsv([['=1+1', '+x', '-x', '@x', ' =x', -5, 2n ** 63n], ['a,"b"', 'a;=b']]),
    '\'=1+1,\'+x,\'-x,\'@x,\' =x,-5,9223372036854775808\r\n"a,""b""","a;=b"\r\n');
});

test('reads a stream that is cut at every byte', async () => {
  const bytes = Buffer.from('event: system\ndata: "°"\n\n: comment\nevent: events\ndata: 2\n\n');
  const read = [];
  for await (const { name, data } of serverEvents(Readable.toWeb(Readable.from([...bytes].map(byte => Uint8Array.of(byte)))))) {
    read.push([name, JSON.parse(data)]);
  }

  assert.deepEqual(read, [['system', '°'], ['events', 2]]);
});

test('numbers lines alike in each encoding and with any line ends, and knows a binary file', () => {
  const text = '\ufeffa\r\n°\rc\n';
  const utf32 = new Uint8Array(Uint32Array.from(text, character => character.codePointAt(0)).buffer);

  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16(), utf32]) {
    assert.deepEqual(linesOf(bytes), ['a', '°', 'c']);
  }
  assert.equal(linesOf(Uint8Array.of(0, 0, 0, 9)), undefined);
});

test('finds the file of a slot from the end of its path, and does not guess between two', () => {
  const end = 'twenty-five-bytes-end.seq';
  const pathOf = (Sequence, paths, started) => slotsOf([{ name: 's.Slot_2', value: { Activity: 'Waiting', Sequence } }], paths, () => started)[0].path;

  assert.equal(pathOf('a.seq', ['old/a.seq']), 'a.seq');
  assert.equal(pathOf(end, ['a.seq', `one/${end}`]), `one/${end}`);
  assert.equal(pathOf(end, [`one/${end}`, `two/${end}`], `two/${end}`), `two/${end}`);
  assert.equal(pathOf(end, [`one/${end}`, `two/${end}`]), end);
});
