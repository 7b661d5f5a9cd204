import { existsSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, workspace } from './espalier.js';
import { anchors, commands, matches, PAGES, prose, read } from './manual.js';

const { run } = workspace();
const flagsIn = (text) => matches(text, /(?<![\w-])(--[a-z][\w-]*)/g);

describe('commands', () => {
  const flags = new Map([['help', []]]);

  beforeAll(async () => {
    const names = matches((await run('--help')).stdout.split('Commands:')[1], /^ {2}(?!help)(\w+)/gm);
    const offered = async (name) => matches((await run(['help', name])).stdout, /^ {2}(?:-\w, )?(--[\w-]+)/gm);
    await Promise.all(names.map(async (name) => flags.set(name, await offered(name))));
  });

  test('every command, flag and npm script that a page shows exists', () => {
    const { scripts } = JSON.parse(read('package.json'));
    const isValid = (line) => {
      const [, command] = /^(?:npx )?espalier (\w+)/.exec(line) ?? [];
      if (command) return flags.has(command) && flagsIn(line).every((flag) => flags.get(command).includes(flag));
      const [, script] = /^npm run (\S+)/.exec(line) ?? [];
      return !script || script in scripts;
    };
    const lines = PAGES.flatMap((page) => commands(page).map((line) => ({ page, line })));
    expect(lines.filter(({ line }) => line.startsWith('espalier ')).length).toBeGreaterThan(20);
    expect(lines.filter(({ line }) => !isValid(line))).toEqual([]);
  });

  test('the reference has every flag, and no other', () => {
    expect(new Set([...flagsIn(read('docs/command-line.md')), '--help'])).toEqual(new Set([...flags.values()].flat()));
  });
});

test('relative links lead to a file, and to a heading in it', () => {
  const links = PAGES.flatMap((page) => matches(prose(page), /\]\((?!\w+:)([^)]+)\)/g).map((link) => ({ page, link })));
  const broken = links.filter(({ page, link }) => {
    const [name, anchor] = link.split('#');
    const target = name ? path.join(path.dirname(page), name) : page;
    return !existsSync(path.join(ROOT, target)) || (anchor && !anchors(target).includes(anchor));
  });
  expect(links.length).toBeGreaterThan(50);
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.filter((page) => page.startsWith('docs/') && !read('README.md').includes(`](${page})`))).toEqual([]);
});
