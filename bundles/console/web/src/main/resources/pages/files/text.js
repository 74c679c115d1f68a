/**
 * Reads a file as the system reads a sequence: in UTF-8, UTF-16 or UTF-32, with any line ends.
 * @param {Uint8Array} bytes @returns {string[] | undefined} its lines, or nothing if it is not text
 */
export function linesOf(bytes) {
  const text = decode(bytes);
  return text.includes('\0') ? undefined : text.replace(/^\ufeff/, '').replace(/(\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/);
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const mark = [...bytes.subarray(0, 4)].map(byte => byte.toString(16).padStart(2, '0')).join('');
  if (mark === 'fffe0000' || mark === '0000feff') {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    const points = Array.from({ length: bytes.length >> 2 }, (_, i) => view.getUint32(4 * i, mark === 'fffe0000'));
    return points.map(point => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)).join('');
  }
  return new TextDecoder(mark.startsWith('fffe') ? 'utf-16le' : mark.startsWith('feff') ? 'utf-16be' : 'utf-8').decode(bytes);
}
