/** A spreadsheet takes a cell that starts so for a formula. */
const FORMULA = /^(\s*[=+\-@]|[\t\r\n])/;

/** @param {(string | number | bigint)[][]} rows */
export function toCsv(rows) {
  return rows.map(row => `${row.map(cell).join()}\r\n`).join('');
}

/** @param {string | number | bigint} value */
function cell(value) {
  if (typeof value !== 'string') {
    return String(value);
  }
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
