import type { LlMethod } from '../method.js';

export const LL1: LlMethod<'ll1'> = {
  kind: 'll',
  name: 'll1',
  title: 'LL(1)',
  summary: 'top-down: predicts a rule from the next token',
};
