import type { Host } from '../debugger/host.js';
import type { Context } from './context.js';
import { listSamples, samplePaths } from './samples.js';

export function createHost(context: Context): Host {
  return {
    samples: () => listSamples(context.samplesFolder),
    openSample(name) {
      const { grammar, lexers, input } = samplePaths(context.samplesFolder, name);
      return {
        grammar: context.read(grammar),
        lexers: lexers.map((path) => context.read(path)),
        input: { source: context.read(input), form: 'text' },
      };
    },
  };
}
