// Ink copies the styles of every cell and compares them with its neighbour's. Working on runs of one style saves most of
// the time that a frame takes.
import { reduceAnsiCodesIncremental, styledCharsToString as slowlyToString } from '@alcalzone/ansi-tokenize';

export * from '@alcalzone/ansi-tokenize';

export function styledCharsFromTokens(tokens) {
  const characters = [];
  let styles = [];
  for (const token of tokens) {
    if (token.type === 'ansi') styles = reduceAnsiCodesIncremental(styles, [token]);
    else characters.push({ type: 'char', value: token.value, fullWidth: token.fullWidth, styles });
  }
  return characters;
}

export function styledCharsToString(characters) {
  const runs = [];
  for (const { value, styles } of characters) {
    const last = runs.at(-1);
    if (last && (last.styles === styles || last.styles.length + styles.length === 0)) last.value += value;
    else runs.push({ value, styles });
  }
  return slowlyToString(runs);
}
