// Reads what a grid names, and tries each problem on it, so that a slip shows before any training.
import path from 'node:path';
import { InputError, standInNetwork, type Network } from '@espalier/core';
import { parseProblem, readDataset, readDocument, readNetwork, withinAsync } from '@espalier/io';
import { resolveProblem } from '@espalier/optimize';
import { samplePeaks } from '@espalier/train';
import { hashText } from '../hash.js';
import { isMapping } from '../mapping.js';
import { pack } from '../work/wire.js';
import type { DataEntry, Grid, ModelEntry } from './grid.js';
import type { TrainingSettings } from './settings.js';

export interface Source {
  readonly name: string;
  /** Null for a ready-made model. */
  readonly hidden: readonly string[] | null;
  readonly training: TrainingSettings;
  /** A packed `Statement`. */
  readonly problem: string;
  readonly problemHash: string;
  /** Of the content, so that a file may move or be saved in another format. */
  readonly hash: string;
  readonly warnings: readonly string[];
  /** The packed data set or network. It is read again, since a grid may name more than fits in memory. */
  readonly load: () => Promise<string>;
}

interface Content {
  readonly text: string;
  /** Has the names that the source's networks will have. */
  readonly network: Network;
  readonly warnings?: readonly string[];
}

interface ProblemDocument {
  readonly fields: Record<string, unknown>;
  /** Where its paths start. */
  readonly directory: string;
}

export async function readSources(grid: Grid): Promise<Source[]> {
  const sources: Source[] = [];
  for (const [name, entry] of grid.data) {
    sources.push(await withinAsync(`data.${name}`, () => dataSource(name, entry, grid.directory)));
  }
  for (const [name, entry] of grid.models) {
    sources.push(await withinAsync(`models.${name}`, () => modelSource(name, entry, grid.directory)));
  }
  return sources;
}

async function dataSource(name: string, entry: DataEntry, directory: string): Promise<Source> {
  const { hidden, training } = entry;
  return checked({ name, hidden, training }, await problemDocument(entry.problem, directory), async () => {
    const { rows, inputs, outputs, warnings } =
      'file' in entry
        ? await readDataset(path.resolve(directory, entry.file), entry)
        : { ...samplePeaks(entry.rows), warnings: [] };
    const dataset = { rows, inputs, outputs };
    return { text: pack(dataset), network: standInNetwork(dataset), warnings };
  });
}

async function modelSource(name: string, entry: ModelEntry, directory: string): Promise<Source> {
  const problem = await problemDocument(entry.problem, directory);
  const [start, file] =
    entry.file === undefined ? [problem.directory, problem.fields.network] : [directory, entry.file];
  if (typeof file !== 'string') throw new InputError('There is no model file. Add one, as in "file: model.onnx".');
  return checked({ name, hidden: null, training: {} }, problem, async () => {
    const network = await readNetwork(path.resolve(start, file));
    return { text: pack(network), network };
  });
}

async function problemDocument(given: ModelEntry['problem'], directory: string): Promise<ProblemDocument> {
  const file = typeof given === 'string' ? path.resolve(directory, given) : undefined;
  const fields = file === undefined ? given : await readDocument(file);
  if (!isMapping(fields)) throw new InputError(`${file} is not a problem file. Give keys with values.`);
  if ('networks' in fields) throw new InputError('A study takes problems of one network. Remove "networks".');
  return { fields, directory: file === undefined ? directory : path.dirname(file) };
}

async function checked(
  source: Pick<Source, 'name' | 'hidden' | 'training'>,
  { fields, directory }: ProblemDocument,
  read: () => Promise<Content>,
): Promise<Source> {
  const { text, network, warnings: ofContent = [] } = await read();
  const warnings = [...ofContent];
  const problem = await withinAsync('problem', async () => {
    const parsed = await parseProblem({ ...fields, network }, directory, { onWarning: (note) => warnings.push(note) });
    resolveProblem(parsed);
    return pack({ ...parsed, networks: undefined });
  });
  const hash = hashText(text);
  return { ...source, problem, problemHash: hashText(problem), hash, warnings, load: loader(source.name, hash, read) };
}

/** A function of its own, so that it holds on to nothing that was read. */
function loader(name: string, hash: string, read: () => Promise<Content>): Source['load'] {
  return async () => {
    const { text } = await read();
    if (hashText(text) === hash) return text;
    throw new InputError(`The file of "${name}" changed while the study ran. Run the study again.`);
  };
}
