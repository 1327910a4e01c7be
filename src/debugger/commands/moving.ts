import { moveTo } from '../transitions.js';
import { type CommandGroup, wholeNumber } from './command.js';

function count(argument: string): number {
  return argument === '' ? 1 : wholeNumber(argument, 'the count', 1, 1e9);
}

export const moving: CommandGroup = {
  title: 'Moving through the run',
  commands: [
    {
      name: 'step',
      keys: ['Right', 's', 'Space'],
      argument: '[N]',
      summary: 'one step forward',
      run: (state, { argument }) => moveTo(state, state.step + count(argument)),
    },
    {
      name: 'back',
      keys: ['Left', 'S'],
      argument: '[N]',
      summary: 'one step back',
      run: (state, { argument }) => moveTo(state, state.step - count(argument)),
    },
    { name: 'first', keys: ['g', 'Home'], summary: 'the first step', run: (state) => moveTo(state, 0) },
    { name: 'last', keys: ['G', 'End'], summary: 'the last step', run: (state) => moveTo(state, Infinity) },
    {
      name: 'go',
      argument: 'K',
      summary: 'step K',
      run: (state, { argument }) =>
        moveTo(state, wholeNumber(argument, 'a step', 0, state.session.run.timeline.length)),
    },
  ],
};
