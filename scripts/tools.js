// Finding and running the programs that the other scripts need. Nothing here may import an installed package.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const NATIVE_BUILD = path.join(ROOT, 'native', 'build');
export const ADDON = path.join(NATIVE_BUILD, 'Release', 'espalier.node');
export const MANIFEST = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));

const ENVIRONMENT = {
  CMAKE_BUILD_PARALLEL_LEVEL: String(availableParallelism()),
  // Lets ccache, where it is used, share objects between checkouts.
  CCACHE_BASEDIR: ROOT,
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
  ...process.env,
};

export function fail(sentence) {
  console.error(sentence);
  process.exit(1);
}

/** Exits with one sentence unless one of `commands` runs. `apt` and `mac` say how to get it. */
export function requireTool({ name, commands, apt, mac }) {
  if (commands.some((command) => spawnSync(command, ['--version'], { stdio: 'ignore' }).status === 0)) return;
  const remedy =
    process.platform === 'darwin' ? `"${mac}"` : `"sudo apt-get install ${apt}" or your system's equivalent`;
  fail(`${name} is missing: install it with ${remedy}.`);
}

/** Runs a program in the root, and exits if it fails. With `quiet`, its output shows only then. */
export function run(command, args, { quiet = false, env = {} } = {}) {
  // On Windows npx is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && command === 'npx';
  const { status, error, stdout, stderr } = spawnSync(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    shell,
    cwd: ROOT,
    env: { ...ENVIRONMENT, ...env },
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    maxBuffer: Infinity,
  });
  if (status === 0) return;
  if (stdout) process.stderr.write(Buffer.concat([stdout, stderr]));
  fail(`"${[command, ...args].join(' ')}" failed${error ? `: ${error.message}` : ''}.`);
}

/** Through npx, pnpm needs no global install and is on the PATH of turbo, which corepack does not give. */
export function pnpm(...args) {
  run('npx', ['--yes', '--prefer-offline', MANIFEST.packageManager, ...args], { quiet: true });
}
