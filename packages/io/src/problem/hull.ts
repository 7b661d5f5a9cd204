// The `hull` key: for a network, the table in whose convex hull its inputs must stay.
import { InputError, type Columns, type Network } from '@espalier/core';
import { quote, suggest, within, withinAsync } from '../messages.js';
import { readDataset } from '../table/dataset.js';
import type { TableOptions } from '../table/options.js';
import { mapping, mismatch, named, oneOf, text } from './fields.js';

export const HULL_KEYS = ['file', 'inputs', 'sheet', 'decimal', 'dropBadRows'];

type Source = Columns | ({ readonly file: string } & Partial<TableOptions>);

/** By network key. Checked before any file is read. */
export function hullSources(value: unknown, networks: readonly string[]): Map<string, Source> {
  if (value == null) return new Map();
  if (networks[0] === '') return new Map([['', within('hull', () => source(value))]]);
  if (typeof value !== 'object') {
    throw new InputError(`hull: With networks, give a table for each, as in {${networks[0]}: runs.csv}.`);
  }
  const sources = named('hull', value, source);
  const unknown = [...sources.keys()].find((name) => !networks.includes(name));
  if (unknown === undefined) return sources;
  throw new InputError(`hull: There is no network ${quote(unknown)}. ${suggest(unknown, networks)}`);
}

function source(value: unknown): Source {
  if ((value as Partial<Columns> | null)?.values instanceof Float64Array) return value as Columns;
  if (typeof value !== 'object') return { file: text(value, 'the path of a table') };
  const { file, inputs, sheet, decimal, dropBadRows } = mapping(value, HULL_KEYS);
  if (inputs != null && !(Array.isArray(inputs) && inputs.length > 0)) throw mismatch('a list of column names', inputs);
  if (dropBadRows != null && typeof dropBadRows !== 'boolean') throw mismatch('true or false', dropBadRows);
  return {
    file: within('file', () => text(file, 'the path of a table')),
    inputs: (inputs as unknown[] | null)?.map((name) => text(name, 'a column name')),
    sheet: sheet == null ? undefined : Number.isInteger(sheet) ? `${sheet as number}` : text(sheet, 'a sheet'),
    decimal: decimal == null ? undefined : oneOf('decimal mark', decimal, ['point', 'comma'] as const),
    dropBadRows: dropBadRows ?? undefined,
  };
}

export async function loadHulls(
  sources: ReadonlyMap<string, Source>,
  networks: ReadonlyMap<string, Network>,
  pathOf: (file: string) => string,
  onWarning: (warning: string) => void,
): Promise<Map<string, Columns>> {
  const load = async (source: Source, network: Network): Promise<Columns> => {
    if (!('file' in source)) return source;
    const names = network.inputs.map(({ name }, index) => name ?? `x${index}`);
    const { inputs = names } = source;
    if (inputs.length !== names.length) {
      throw new InputError(`The network has ${names.length} inputs, not ${inputs.length}. Name a column for each.`);
    }
    const table = await readDataset(pathOf(source.file), { ...source, inputs, outputs: [] });
    for (const warning of table.warnings) onWarning(warning);
    return { names, values: table.inputs.values };
  };
  const hulls = new Map<string, Columns>();
  for (const [key, source] of sources) {
    const where = key === '' ? 'hull' : `hull.${key}`;
    hulls.set(key, await withinAsync(where, () => load(source, networks.get(key)!)));
  }
  return hulls;
}
