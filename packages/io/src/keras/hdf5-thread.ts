// The worker behind readHdf5. This build of h5wasm has only a file system in memory, so a link in the file reaches
// nothing on the disk.
import { parentPort } from 'node:worker_threads';
import { InputError } from '@espalier/core';
import { checkLimit } from '../affine/limits.js';
import { sizeOf } from '../affine/shape.js';
import { elementType, type ELEMENTS } from '../files/elements.js';
import type { Hdf5Object, Hdf5Reply } from './hdf5.js';
import { MOST_JSON_BYTES } from './json.js';

const PATH = '/model.h5';
const ATTRIBUTES = ['model_config', 'keras_version', 'weight_names', 'name'];
const TRAINING_STATE = /^\/optimizer(_weights)?$/;
const TypeClass = { integer: 0, float: 1, text: 3 } as const;

// The library prints its complaints as well as throwing them.
console.error = console.warn = console.log = () => {};
const { Dataset, File, Group, ready } = await import('h5wasm');
const library = await ready;
library.activate_throwing_error_handler();

type Entity = InstanceType<typeof Group | typeof Dataset>;

function attributesOf({ attrs }: Entity): Hdf5Object['attributes'] {
  const texts = new Map<string, string[]>();
  for (const name of ATTRIBUTES.filter((known) => known in attrs)) {
    const { metadata } = attrs[name];
    if (metadata.type !== TypeClass.text || !metadata.shape) continue;
    if (metadata.size * metadata.total_size > MOST_JSON_BYTES) throw new RangeError('An attribute is too long.');
    texts.set(name, [attrs[name].value].flat().map(String));
  }
  return texts;
}

/** Copies the bytes as they are, because h5wasm itself has no float16. */
function arrayOf({ metadata, file_id: file, path }: InstanceType<typeof Dataset>): Hdf5Object['array'] {
  const { shape, size, signed, littleEndian } = metadata;
  const type = `${metadata.type === TypeClass.float ? 'float' : signed ? 'int' : 'uint'}${8 * size}`;
  if (!shape || metadata.type > TypeClass.float || !elementType(type) || !littleEndian) return undefined;
  const length = sizeOf(shape) * size;
  if (length !== metadata.total_size * size) throw new RangeError('A shape is inconsistent.');
  const start = library._malloc(length + 1);
  try {
    if (start === 0 || library.get_dataset_data(file, path, null, null, null, BigInt(start)) < 0) {
      throw new RangeError('A dataset cannot be read.');
    }
    return { shape, type: type as keyof typeof ELEMENTS, bytes: library.HEAPU8.slice(start, start + length) };
  } finally {
    library._free(start);
  }
}

/** Every group and dataset by its path. A few bytes can declare gigabytes, so all are counted before any is read. */
function listAll(root: Entity): Map<string, Entity> {
  const entities = new Map<string, Entity>();
  let [visited, numbers] = [0, 0];
  const visit = (entity: Entity, path: string, depth: number): void => {
    checkLimit('nesting', depth);
    checkLimit('steps', ++visited);
    // On Windows, Keras 2 joined the names of groups with backslashes.
    entities.set(path.replaceAll('\\', '/'), entity);
    if (entity instanceof Dataset) return checkLimit('work', (numbers += sizeOf(entity.shape ?? [])));
    for (const name of entity.keys().filter((key) => !TRAINING_STATE.test(`${path}/${key}`))) {
      const child = entity.get(name);
      if (child instanceof Group || child instanceof Dataset) visit(child, `${path}/${name}`, depth + 1);
    }
  };
  visit(root, '', 0);
  return entities;
}

function readAll(root: Entity): Map<string, Hdf5Object> {
  const read = (entity: Entity): Hdf5Object => ({
    attributes: attributesOf(entity),
    array: entity instanceof Dataset ? arrayOf(entity) : undefined,
  });
  return new Map(Array.from(listAll(root), ([path, entity]) => [path, read(entity)]));
}

function answer(bytes: Uint8Array): Hdf5Reply {
  try {
    library.FS.writeFile(PATH, bytes);
    const root = new File(PATH, 'r');
    const file = readAll(root);
    root.close();
    library.FS.unlink(PATH);
    return { file };
  } catch (error) {
    return { refusal: error instanceof InputError ? error.message : undefined };
  }
}

parentPort?.on('message', (bytes: Uint8Array) => parentPort?.postMessage(answer(bytes)));
parentPort?.postMessage('ready');
