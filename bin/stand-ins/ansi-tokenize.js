// Ink compares the styles of every two neighbouring cells, at some cost. Handing it runs of one style saves most of that.
import { styledCharsToString as slowlyToString } from '@alcalzone/ansi-tokenize';

export * from '@alcalzone/ansi-tokenize';

export function styledCharsToString(characters) {
  const runs = [];
  for (const { value, styles } of characters) {
    const last = runs.at(-1);
    if (last?.styles.length === styles.length && styles.every(({ code }, index) => code === last.styles[index].code))
      last.value += value;
    else runs.push({ value, styles });
  }
  return slowlyToString(runs);
}
