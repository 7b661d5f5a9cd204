// Runs the real binary on files in a folder of their own.
import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const BINARY = path.join(ROOT, JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8')).bin.espalier);

/** A command is a list of arguments, or text with one space between them. */
export function workspace() {
  const folder = mkdtempSync(path.join(tmpdir(), 'espalier-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const file = (name) => path.join(folder, name);

  function start(command, { node = [], ...options } = {}) {
    const args = typeof command === 'string' ? command.split(' ') : command;
    const child = spawn(process.execPath, [...node, BINARY, ...args], { cwd: folder, ...options });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
    }
    return { child, done: new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output }))) };
  }

  const run = (command, options?) => start(command, options).done;

  return {
    file,
    start,
    run,
    async json(command) {
      const { code, stdout, stderr } = await run([
        ...(Array.isArray(command) ? command : command.split(' ')),
        '--json',
      ]);
      expect(code, stderr).toBe(0);
      return JSON.parse(stdout);
    },
    /** Presses Ctrl-C as a terminal does, for the whole process group, at the first line of progress. */
    interrupt(command) {
      const { child, done } = start(command, { detached: true });
      child.stderr.once('data', () => process.kill(-child.pid, 'SIGINT'));
      return done;
    },
    write: (name, content) =>
      writeFileSync(file(name), typeof content === 'string' ? content : JSON.stringify(content)),
    contents: () => Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(file(name), 'latin1')])),
  };
}
