// The project's Markdown pages, taken apart for the tests that keep them true.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './espalier.js';

const within = (folder) => readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`);
const readmes = ['.', 'examples', 'native', ...within('packages')].map((at) => path.posix.join(at, 'README.md'));

export const PAGES = [...readmes, ...within('docs')].filter(
  (page) => page.endsWith('.md') && existsSync(path.join(ROOT, page)),
);

export const read = (page) => readFileSync(path.join(ROOT, page), 'utf8');

export const matches = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

const BLOCK = /(?:this as\s+`(?<name>[^`]+)`:\s+)?^```(?<language>\w*)\n(?<code>.*?)^```$/gms;

/** A block has a `name` if the sentence before it ends in "this as `NAME`:". */
export const blocks = (page) => Array.from(read(page).matchAll(BLOCK), ({ groups }) => groups);

export const prose = (page) => read(page).replace(BLOCK, '');

/** The lines of shell blocks, without their comments, and the code within sentences. */
export const commands = (page) => [
  ...blocks(page).flatMap(({ language, code }) => (language === 'sh' ? code.replace(/ +#.*/g, '').split('\n') : [])),
  ...Array.from(prose(page).matchAll(/`([^`]+)`/g), ([, code]) => code),
];

/** As GitHub derives them from headings. */
export const anchors = (page) =>
  Array.from(prose(page).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
