import { inputTerminals, NONE } from '../../engine/grammar/grammar.js';
import { diagnosticJson, nameOf, tokenJson } from '../../render/json/shapes.js';
import { jsonList, jsonText, jsonWith } from '../../render/json/stream.js';
import { type Sheet, sheetLines } from '../../render/sheet.js';
import { originOf, patternsSheet, rulesByToken, tokensSheet } from '../../render/views/tokens.js';
import { tokenAssumptionNote } from '../../render/why/assumptions.js';
import { asJson, asSheet, asText, type Subject } from './printable.js';
import type { View } from './view.js';

const WIDEST_ALIGNED = 32;

/** With no input, the patterns. */
function sheetOf({ language, labels, tokens }: Subject): Sheet {
  const [plan, given] = [language.lexer().plan(), tokens()];
  return given ? tokensSheet(given.tokens, given.isScanned ? plan : undefined, labels) : patternsSheet(plan, labels);
}

function tokensJson(subject: Subject): Iterable<string> {
  const { grammar, lexer } = subject.language;
  const rules = rulesByToken(lexer().plan());
  const patterns = inputTerminals(grammar).flatMap((token) =>
    (rules.get(token) ?? []).map((rule) => ({
      symbol: nameOf(grammar, token),
      pattern: rule.written,
      from: originOf(rule, token),
    })),
  );
  const tokens = subject.tokens()?.tokens;
  if (!tokens) return [jsonText({ patterns })];
  const each = (index: number): object => {
    const assumption = tokenAssumptionNote(grammar, tokens, index);
    return { ...tokenJson(grammar, tokens, index), assumption: assumption && diagnosticJson(assumption) };
  };
  return jsonWith({ patterns }, 'tokens', jsonList(tokens.symbols.length, each));
}

export const tokensView: View = {
  name: 'tokens',
  formats: {
    text: asText((subject) => sheetLines(sheetOf(subject), WIDEST_ALIGNED)),
    json: asJson(tokensJson),
    ...asSheet(sheetOf),
  },
  isFaulted: ({ tokens }) => tokens()?.tokens.symbols.includes(NONE) ?? false,
};
