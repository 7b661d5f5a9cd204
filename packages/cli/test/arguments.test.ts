import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { nameList, nonNegative } from '../src/arguments/values.js';
import { readConfiguration } from '../src/configuration/configuration.js';

const folder = mkdtempSync(path.join(tmpdir(), 'espalier-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(changes) {
  const file = path.join(folder, 'run.json');
  writeFileSync(file, JSON.stringify({ data: { file: 'runs.csv', inputs: ['a'] }, problem: {}, ...changes }));
  return readConfiguration(file);
}

test.each([
  ['Bypass Fraction, NG Steam Ratio', ['Bypass Fraction', 'NG Steam Ratio']],
  ['"T, in",`p, out` ,"say ""x"""', ['T, in', 'p, out', 'say "x"']],
  ['pipe 2",b', ['pipe 2"', 'b']],
])('the names in %s', (text, names) => {
  expect(nameList(text)).toEqual(names);
});

test.each(['', 'a,', 'a,,b'])('"%s" has an empty name', (text) => {
  expect(() => nameList(text)).toThrow('A name is empty');
});

test.each(['', '0x10', 'Infinity', '1e999', '0,5', '-1', '5s'])('"%s" is no time limit', (text) => {
  expect(() => nonNegative(text)).toThrow('Give a number');
});

test('the keys of a configuration read as their flags do', async () => {
  const data = { file: 'runs.csv', inputs: ['T, in', 2030], outputs: 'c,d' };
  const training = { hidden: [64, 32], pruneRate: 0.5, fineTune: false };
  expect(await read({ version: null, data, training, solve: { timeLimit: '1e2' } })).toEqual({
    data: { file: path.join(folder, 'runs.csv'), inputs: ['T, in', '2030'], outputs: ['c', 'd'] },
    directory: folder,
    settings: { hidden: '64,32', pruneRate: 0.5, fineTune: false, timeLimit: 100 },
    problem: {},
  });
});

test.each([
  [{ version: 2, later: true }, 'run.json: The format version is 2, but this release reads up to 1'],
  [{ trainig: {} }, 'unknown key "trainig". Did you mean "training"?'],
  [{ training: { 'batch-size': 8 } }, 'Did you mean "batchSize"?'],
  [{ training: { sparsity: 90 } }, 'training.sparsity is 90. Give a share'],
  [{ training: { prune: 'nodes' } }, 'training.prune is "nodes". Allowed choices are weight, node.'],
  [{ training: { seed: null } }, 'training.seed is missing'],
  [{ solve: { presolve: 'no' } }, 'solve.presolve is "no". Give true or false.'],
  [{ data: { file: 'runs.csv' } }, 'data.inputs is missing'],
  [{ data: { sample: 'valley' } }, 'data.sample is "valley"'],
  [{ data: { rows: 100 } }, 'data.sample is missing'],
  [{ problem: undefined }, 'problem is missing'],
  [{ problem: { network: 'model.onnx' } }, 'this command trains its own'],
])('the configuration %j is refused', async (changes, message) => {
  await expect(read(changes)).rejects.toThrow(message);
});
