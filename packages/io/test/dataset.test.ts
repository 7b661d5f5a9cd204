import { expect, test } from 'vitest';
import { readDataset } from '../src/index.js';
import { expectRefusal, file } from './support.js';

const read = (content, choice = {}) => readDataset(file('runs.csv', content), { inputs: ['a'], ...choice });
const clean = 'a,T °C,y\n1,2.5,-3e2\n4,5,6\n';

test.each([
  ['a clean file', clean],
  ['a byte-order mark and CRLF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
  ['bare carriage returns', clean.replaceAll('\n', '\r')],
  ['mixed line ends', clean.replace('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['Windows-1252', Buffer.from(clean, 'latin1')],
  ['semicolons', clean.replaceAll(',', ';')],
  ['padding and blank rows', `\n${clean.replaceAll(',', ' , ')}\n,,\n`],
  ['an index and text columns', ',a,note,T °C,day,y\n0,1,"x,\ny",2.5,2024-01-02,-300\n1,4,,5,2024-01-03,"6"'],
])('reads %s', async (_, content) => {
  expect(await read(content)).toMatchObject({
    rows: 2,
    inputs: { names: ['a'], values: Float64Array.of(1, 4) },
    outputs: { names: ['T °C', 'y'], values: Float64Array.of(2.5, -300, 5, 6) },
  });
});

test('keeps the chosen order, and ignores bad cells in other columns', async () => {
  const { inputs, outputs } = await read('a,b,c,y\n1,2,NaN,4\n', { inputs: ['B', 'a'], outputs: ['y'] });
  expect([inputs.names, [...inputs.values], [...outputs.values]]).toEqual([['b', 'a'], [2, 1], [4]]);
});

test('reads a table of many chunks and blocks', async () => {
  const numbers = Float64Array.from({ length: 140_000 }, (_, i) => i / 7);
  const { outputs } = await read(`a,note,y\r\n${Array.from(numbers, (y) => `1,"é\u20ac",${y}\r\n`).join('')}`);
  expect(Buffer.from(outputs.values.buffer).equals(Buffer.from(numbers.buffer))).toBe(true);
});

test.each([
  ['a,y\n1,2\n\n3,NaN\n', {}, /row 4, column "y": "NaN" is not a finite number/],
  ['a,y\n1,\n3,4\n', {}, /row 2, column "y": the cell is empty/],
  ['a,y\n0x10,1\n', {}, /row 2, column "a"/],
  ['a,y\n1,1e999\n', {}, /row 2, column "y"/],
  ['a,y\n1,2,5\n', {}, /row 2: it has 3 cells, but the header has 2/],
  ['```csv\na,y\n1,2\n```\n', {}, /row 4: .*Markdown code fence/],
  ['a,y\n1,"2\n3,4\n', {}, /row 2: a quoted cell/],
  ['a,Steam Flow\n1,2\n', { outputs: ['steam_flwo'] }, /Did you mean "Steam Flow"/],
  ['a,y\n1,2\n', { outputs: ['pressure'] }, /Choose from "a", "y"/],
  ['a,y\n1,2\n', { outputs: ['a'] }, /chosen twice/],
  ['a,y,y\n1,2,3\n', {}, /More than one column is named "y"/],
  ['a,y\n1,text\n', {}, /No column of numbers/],
  ['a,y\n', {}, /no data/],
  ['', {}, /no data/],
])('refuses %j', (content, choice, message) => expectRefusal(() => read(content, choice), message));

test('names a missing file', () =>
  expectRefusal(() => readDataset('absent.csv', { inputs: ['a'] }), /Cannot read absent.csv: there is no such file/));
