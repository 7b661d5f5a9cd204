import { InputError, nearest } from '@espalier/core';

const LONGEST_QUOTE = 80;
const MOST_LISTED = 20;
const LONGEST_MESSAGE = 3000;

/** A user's value as it stands in a message: quoted, on one line, and short. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** The remedy for an unknown name: the nearest known one, or else the list. */
export function suggest(name: string, known: readonly string[]): string {
  const close = nearest(name, known);
  if (close !== undefined) return `Did you mean ${quote(close)}?`;
  return `Choose from ${known.slice(0, MOST_LISTED).map(quote).join(', ')}${known.length > MOST_LISTED ? '…' : '.'}`;
}

/** The error with `where` opening its message, if the input is at fault. */
export function locate(where: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  // A name or a path from a file can have any length. The place is at the start, and the remedy at the end.
  const text = `${where}: ${error.message}`;
  const kept = LONGEST_MESSAGE / 10;
  const message = text.length > LONGEST_MESSAGE ? `${text.slice(0, kept)}…${text.slice(-kept)}` : text;
  return new InputError(message, { cause: error });
}

export function within<T>(where: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw locate(where, error);
  }
}

export async function withinAsync<T>(where: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw locate(where, error);
  }
}

export function checkVersion(version: unknown, newest: number): void {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError(`The format version is ${quote(version)}. Use a whole number, such as ${newest}.`);
  }
  if (version > newest) {
    throw new InputError(`The format version is ${version}, but this release reads up to ${newest}. Upgrade Espalier.`);
  }
}
