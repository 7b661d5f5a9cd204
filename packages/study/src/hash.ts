import { createHash } from 'node:crypto';
import { isMapping } from './mapping.js';

/** 128 bits of SHA-256, in hexadecimal. */
export const hashText = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

/** The same for equal JSON values, whatever the order of their keys. */
export function hashValue(value: unknown): string {
  return hashText(JSON.stringify(value, (_key, part: unknown) => (isMapping(part) ? sortKeys(part) : part)));
}

const sortKeys = (mapping: object): object =>
  Object.fromEntries(Object.entries(mapping).sort(([a], [b]) => (a < b ? -1 : 1)));
