import { InputError } from '@espalier/core';
import { decodeChunks, detectEncoding, readChunks, readWhole } from '../files/read.js';
import { LIMITS } from '../limits.js';
import { withinAsync } from '../messages.js';
import { parseJson } from './json.js';

/** The content of a JSON file, if it is named .json, or else of a YAML file. */
export async function readDocument(path: string): Promise<unknown> {
  const bytes = await readWhole(path, readChunks(path), LIMITS.documentBytes, 'Check that it is the right file.');
  let text = '';
  for await (const piece of decodeChunks([bytes], detectEncoding(bytes, false))) text += piece;
  return withinAsync(path, async () => {
    if (text.includes('\0')) throw new InputError('This is not a text file. Give a JSON or YAML file.');
    if (text.trim() === '') throw new InputError('The file is empty.');
    if (/^\s*```/.test(text)) throw new InputError('It starts with a Markdown code fence. Remove the lines with ```.');
    return /\.json$/i.test(path) ? parseJson(text) : (await import('./yaml.js')).parseYaml(text);
  });
}
