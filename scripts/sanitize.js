// Runs the C++ tests under the sanitizers, and on Linux the binding's tests too. The one optional argument keeps only the
// C++ tests whose names contain it.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ADDON, fail, NATIVE_BUILD, ROOT, run } from './tools.js';

const BINDING_TESTS = ['native/test', 'test/packaging/threads'];
const names = process.argv.slice(2);

function build(sanitizers, target, settings = []) {
  const folder = path.join(NATIVE_BUILD, `sanitize-${sanitizers.replace(',', '-')}`);
  const flags = `-O1 -g1 -fsanitize=${sanitizers} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS`;
  console.error(`Building ${target} with -fsanitize=${sanitizers}…`);
  const configuration = ['-DCMAKE_BUILD_TYPE=None', `-DCMAKE_CXX_FLAGS=${flags}`, ...settings];
  run('cmake', ['-S', path.join(ROOT, 'native'), '-B', folder, ...configuration], { quiet: true });
  run('cmake', ['--build', folder, '--target', target], { quiet: true });
  return path.join(folder, target);
}

function testBinding() {
  if (!existsSync(ADDON)) fail('The binding takes its settings from the build: run "npm run setup" first.');
  const cache = readFileSync(path.join(NATIVE_BUILD, 'CMakeCache.txt'), 'utf8');
  const fromCmakeJs = cache.match(/^CMAKE_JS_\w+:.*/gm).map((entry) => `-D${entry}`);
  const addon = `${build('address,undefined', 'espalier', fromCmakeJs)}.node`;
  // Node is not instrumented, so the sanitizer must be loaded before it, with the exceptions that it intercepts.
  const libraries = ['libasan.so', 'libstdc++.so'].map((name) =>
    execFileSync(process.env.CXX ?? 'c++', [`-print-file-name=${name}`], { encoding: 'utf8' }).trim(),
  );
  const env = {
    LD_PRELOAD: libraries.join(' '),
    // Node frees little as it exits.
    ASAN_OPTIONS: 'detect_leaks=0',
    NODE_OPTIONS: `--import=${new URL(`swap-addon.js?${encodeURIComponent(addon)}`, import.meta.url)}`,
  };
  run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...BINDING_TESTS], { env });
}

// ThreadSanitizer cannot share a program with AddressSanitizer.
for (const sanitizers of ['address,undefined', 'thread']) run(build(sanitizers, 'espalier_tests'), names);
if (process.platform === 'linux' && names.length === 0) testBinding();
