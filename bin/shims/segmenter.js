// Takes the place of Intl.Segmenter in the bundle, for the same reasons as the shim for string-width.
import { isNarrow } from '../../src/render/text/narrow.js';

class QuickSegmenter {
  #settings;
  #real;

  constructor(...settings) {
    this.#settings = settings;
  }

  segment(text) {
    if (!isNarrow(text.replaceAll('\x1b', ''))) {
      this.#real ??= new globalThis.Intl.Segmenter(...this.#settings);
      return this.#real.segment(text);
    }
    const segments = text.split('').map((segment, index) => ({ segment, index }));
    return Object.assign(segments, { containing: (index) => segments[index] });
  }
}

export { QuickSegmenter as 'Intl.Segmenter' };
