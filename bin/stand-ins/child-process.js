// meow's dependencies import this module and never use it, and it brings Node's whole network stack with it.
const lazily =
  (name) =>
  (...args) =>
    requireBuiltIn('node:child_process')[name](...args);

export const execFile = lazily('execFile');
export const execFileSync = lazily('execFileSync');
export const spawnSync = lazily('spawnSync');
