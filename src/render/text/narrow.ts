const NARROW =
  /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u0370-\u0482\u2010-\u2027\u2190-\u22ff\u2500-\u25fc\u2717\u27e8\u27e9]*$/;

/** Whether each UTF-16 unit of a text takes one column: Latin, Greek, Cyrillic, and our own signs. */
export function isNarrow(text: string): boolean {
  return NARROW.test(text);
}
