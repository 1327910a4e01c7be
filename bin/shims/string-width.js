// The real module takes tens of milliseconds to load, and is slow on any text that is not ASCII. Nearly all of ours is
// one column to a character.
import { isNarrow } from '../../src/render/text/narrow.js';

const STYLE = new RegExp(`${String.fromCharCode(27)}\\[[\\d;]*m`, 'g');

export default function stringWidth(text, options) {
  const bare = text.replace(STYLE, '');
  return isNarrow(bare) ? bare.length : require('string-width').default(text, options);
}
