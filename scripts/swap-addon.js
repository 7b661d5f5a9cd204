// node --import=./swap-addon.js?PATH: loads the addon at PATH in place of the usual one.
const replacement = decodeURIComponent(new URL(import.meta.url).search.slice(1));
const { dlopen } = process;

process.dlopen = (module, file, ...flags) =>
  dlopen(module, file.endsWith('espalier.node') ? replacement : file, ...flags);
