import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createNetwork, denseLayer } from '@espalier/core';
import { expect, test } from 'vitest';
import { encodeOnnx, parseProblem, readDocument, readProblem } from '../src/index.js';
import { expectRefusal, file, folder } from './support.js';

const network = createNetwork([denseLayer([[1, 2]], [3], 'linear')]);
const model = encodeOnnx(network);
const examples = [
  ...readFileSync(join(import.meta.dirname, '../../../docs/problem-files.md'), 'utf8').matchAll(/```yaml\n(.*?)```/gs),
];
const readExample = (index) =>
  readProblem(join(folder({ 'p.yaml': examples[index][1], 'reformer.onnx': model }), 'p.yaml'));

test('reads the first example of the manual', async () => {
  expect(await readExample(0)).toMatchObject({
    networks: new Map([['', network]]),
    bounds: new Map([
      ['Bypass Fraction', [0.1, 0.8]],
      ['NG Steam Ratio', [0.8, 1.2]],
    ]),
    variables: new Map([['k', { type: 'integer', bounds: [0, 8] }]]),
    objective: { sense: 'maximize', expression: { terms: new Map([['H2', 1]]), constant: 0 } },
    constraints: [
      { upper: 0.34 },
      {
        terms: new Map([
          ['NG Steam Ratio', 1],
          ['k', -0.05],
        ]),
        lower: 0.8,
        upper: 0.8,
      },
    ],
  });
});

test('reads a network used twice only once', async () => {
  const { networks } = await readExample(1);
  expect([...networks.keys()]).toEqual(['a', 'b']);
  expect(networks.get('a')).toBe(networks.get('b'));
});

test('fills in defaults', async () => {
  const problem = await parseProblem(
    { network, bounds: { 'a.`b c`': [null, 1] }, variables: { t: null, on: { type: 'binary' } } },
    '.',
  );
  expect(problem).toEqual({
    networks: new Map([['', network]]),
    bounds: new Map([['a.b c', [-Infinity, 1]]]),
    variables: new Map([
      ['t', { type: 'continuous', bounds: [-Infinity, Infinity] }],
      ['on', { type: 'binary', bounds: [0, 1] }],
    ]),
    constraints: [],
  });
});

test.each([
  [{ maximise: 'y0' }, /Did you mean "maximize"/],
  [{ subject_to: [] }, /Did you mean "subjectTo"/],
  [{ version: 2, novelty: 1 }, /Upgrade Espalier/],
  [{ minimize: 'y0', maximize: 'y0' }, /both minimize and maximize/],
  [{ minimize: null }, /minimize: Expected an expression/],
  [{ bounds: { x0: [2, 1] } }, /bounds.x0: .*reversed/],
  [{ bounds: { x0: [0, NaN] } }, /bounds.x0: .*NaN/],
  [{ bounds: [[0, 1]] }, /bounds: Expected keys/],
  [{ variables: { k: { type: 'int' } } }, /variables.k: .*Did you mean "integer"/],
  [{ subjectTo: ['y0 <= 1', 'y0 +'] }, /subjectTo, entry 2: .*character 5/],
  [{ variables: { k: { type: null } } }, /variables.k: Expected a type/],
  [{ bounds: { ['x'.repeat(9000)]: 1 } }, /^bounds.x{293}…x+: Expected/],
  [{ network: undefined }, /no network/],
  [{ network: 'absent.onnx' }, /absent.onnx: there is no such file/],
])('refuses %j', (fields, message) => expectRefusal(() => parseProblem({ network, ...fields }, '.'), message));

test.each([
  ['p.json', '{"a": 1,\n}', /p.json: This is not valid JSON.*line 2, column 1/],
  ['p.json', '{"a": {"a": "\\"a\\": {"},\n "a": 2}', /"a" is repeated at line 2, column 2/],
  ['p.yaml', 'a: 1\na: 2', /"a" is repeated at line 2/],
  ['p.yaml', 'a: `b c`', /Put quotes/],
  ['p.yaml', 'a:\u00a01\nb: 2', /line 1.*no-break space/],
  ['p.yaml', ' \n', /empty/],
])('refuses %s holding %j', (name, content, message) =>
  expectRefusal(() => readDocument(file(name, content)), message),
);

test('reads a hull by the names of the inputs, or by chosen columns, and reports dropped rows', async () => {
  const directory = folder({ 'own.csv': 'y,x1,x0\n,2,1\n', 'other.csv': 'p;q\n1,5;2\n;3\n' });
  const hull = { a: 'own.csv', b: { file: 'other.csv', inputs: ['q', 'p'], dropBadRows: true } };
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const { hulls } = await parseProblem({ networks: { a: network, b: network }, hull }, directory, { onWarning });
  expect(Object.fromEntries(hulls)).toEqual({
    a: { names: ['x0', 'x1'], values: Float64Array.of(1, 2) },
    b: { names: ['x0', 'x1'], values: Float64Array.of(2, 1.5) },
  });
  expect(warnings).toEqual([expect.stringMatching(/dropped 1 of 2 rows/)]);
});

test.each([
  [{ network, hull: true }, /hull: Expected the path of a table/],
  [{ network, hull: { file: 'runs.csv', inputs: ['p'] } }, /hull: The network has 2 inputs, not 1/],
  [{ networks: { plant: network }, hull: 'runs.csv' }, /\{plant: runs.csv\}/],
  [{ networks: { plant: network }, hull: { plnat: 'runs.csv' } }, /Did you mean "plant"/],
])('refuses hull %#', (document, message) => expectRefusal(() => parseProblem(document, '.'), message));

test('a name in YAML keeps its spelling, and merges work', async () => {
  const text = 'a: &a {1.50: 1, null: 2}\nb: {<<: *a, c: 3}\n---\n';
  expect((await readDocument(file('p.yaml', text))).b).toEqual({ '1.50': 1, null: 2, c: 3 });
});
