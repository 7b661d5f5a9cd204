import { dirname, resolve } from 'node:path';
import { InputError, type Constraint, type Network, type Objective, type Problem } from '@espalier/core';
import { checkVersion, within, withinAsync } from '../messages.js';
import { readNetwork } from '../network.js';
import { readDocument } from './document.js';
import { parseConstraint, parseExpression } from './expression.js';
import { mapping, named, range, text, variable } from './fields.js';
import { hullSources, loadHulls } from './hull.js';

const FORMAT_VERSION = 1;
const SENSES = ['minimize', 'maximize'] as const;
export const KEYS = [
  '$schema',
  'version',
  'network',
  'networks',
  'bounds',
  'variables',
  ...SENSES,
  'subjectTo',
  'hull',
];

type Fields = ReturnType<typeof mapping>;

export interface ProblemOptions {
  /** Told what reading the table of a hull left out. By default these are Node's process warnings. */
  readonly onWarning?: (warning: string) => void;
  /** Told the path of each model and table that the problem names. */
  readonly onFile?: (path: string) => void;
}

export async function readProblem(path: string, options?: ProblemOptions): Promise<Problem> {
  const document = await readDocument(path);
  return withinAsync(path, () => parseProblem(document, dirname(path), options));
}

/**
 * Checks the content of a problem file and reads its networks, whose paths start from `baseDirectory`. A `Network` may
 * stand in place of a model's path, and `Columns` in place of a table's.
 */
export async function parseProblem(
  document: unknown,
  baseDirectory: string,
  { onWarning = (warning) => process.emitWarning(warning), onFile }: ProblemOptions = {},
): Promise<Problem> {
  // The version comes first, since a newer file may have keys that this release does not know.
  checkVersion(mapping(document).version ?? FORMAT_VERSION, FORMAT_VERSION);
  const fields = mapping(document, KEYS);
  const statement = {
    bounds: named('bounds', fields.bounds, range),
    variables: named('variables', fields.variables, variable),
    objective: objective(fields),
    constraints: constraints(fields.subjectTo),
  };
  const models = networkSources(fields);
  const tables = hullSources(fields.hull, [...models.keys()]);
  const pathOf = (file: string): string => {
    const path = resolve(baseDirectory, file);
    onFile?.(path);
    return path;
  };
  const networks = await loadNetworks(models, pathOf);
  if (tables.size === 0) return { ...statement, networks };
  return { ...statement, networks, hulls: await loadHulls(tables, networks, pathOf, onWarning) };
}

function objective(fields: Fields): Objective | undefined {
  const senses = SENSES.filter((sense) => fields[sense] !== undefined);
  if (senses.length > 1) throw new InputError('There is both minimize and maximize. Keep one.');
  return senses.map((sense) => ({
    sense,
    expression: within(sense, () => parseExpression(text(fields[sense], 'an expression such as "y0"'))),
  }))[0];
}

function constraints(value: unknown): Constraint[] {
  return [value ?? []]
    .flat()
    .map((entry, index) =>
      within(`subjectTo, entry ${index + 1}`, () => parseConstraint(text(entry, 'a constraint such as "y0 <= 1"'))),
    );
}

function networkSources({ network, networks }: Fields): Map<string, string | Network> {
  if (network != null && networks != null) throw new InputError('There is both network and networks. Keep one.');
  if (network != null) return new Map([['', within('network', () => networkSource(network))]]);
  const sources = named('networks', networks, networkSource);
  if (sources.size === 0) throw new InputError('The problem has no network. Add one, as in "network: model.onnx".');
  return sources;
}

function networkSource(value: unknown): string | Network {
  // No JSON or YAML document holds a Float64Array.
  const inMemory = (value as Partial<Network> | null)?.layers?.[0]?.bias instanceof Float64Array;
  return inMemory ? (value as Network) : text(value, 'the path of a model file');
}

async function loadNetworks(
  sources: Map<string, string | Network>,
  pathOf: (file: string) => string,
): Promise<Map<string, Network>> {
  const byPath = new Map<string, Network>();
  const load = async (path: string): Promise<Network> => {
    const network = byPath.get(path) ?? (await readNetwork(path));
    byPath.set(path, network);
    return network;
  };
  const networks = new Map<string, Network>();
  for (const [name, source] of sources) {
    networks.set(name, typeof source === 'string' ? await load(pathOf(source)) : source);
  }
  return networks;
}
