import { Box, Text } from 'ink';
import TextInput from 'ink-text-input';
import type { ReactElement } from 'react';
import { lineAround, stepForward } from '../../debugger/prompt.js';
import { BORDER } from '../../debugger/screen/slot.js';
import type { Prompt } from '../../debugger/state.js';
import { range } from '../../engine/support/int-list.js';
import { Source } from '../../engine/support/source.js';
import { sourceText } from '../../render/diagnostics.js';
import { truncated, truncatedAtStart, windowStart } from '../../render/text/layout.js';
import { concat, type Line, styled, widthOf } from '../../render/text/line.js';
import { Bordered } from './bordered.js';
import { useScreen, useSize } from './context.js';
import { painted, Rows } from './rows.js';

/** More units than any line of the screen can hold, for each of its columns. */
const UNITS_PER_COLUMN = 4;

interface FieldProps {
  readonly prompt: Prompt;
  readonly width: number;
}

/**
 * The cursor's line. ink-text-input can move its cursor only a character for each render, so it holds just the visible
 * text before the cursor, and what is typed goes on the end of that.
 */
function Field({ prompt, width }: FieldProps): ReactElement {
  const { look, onType } = useScreen();
  const { text, cursor } = prompt;
  const [start, end] = lineAround(prompt);
  const next = Math.min(end, stepForward(prompt));
  const under = styled('selected', concat(sourceText(text.slice(cursor, next)), next === cursor && ' '));
  const after = sourceText(text.slice(next, Math.min(end, next + UNITS_PER_COLUMN * width)));
  const before = sourceText(text.slice(Math.max(start, cursor - UNITS_PER_COLUMN * width), cursor));
  const shown = truncatedAtStart(before, width - widthOf(under) - Math.min(widthOf(after), width >> 2));
  const value = painted(shown, { ...look, emphasis: 'none' });
  return (
    <Box height={1} flexShrink={0}>
      <Box width={widthOf(shown)} flexShrink={0}>
        <TextInput
          key={`${cursor} ${value}`}
          value={value}
          showCursor={false}
          onChange={(changed) => onType?.(changed.slice(value.length))}
        />
      </Box>
      <Text>
        {painted(truncated(concat(under, after), width - widthOf(shown)), { ...look, emphasis: 'attributes' })}
      </Text>
    </Box>
  );
}

export function PromptLine({ prompt }: Pick<FieldProps, 'prompt'>): ReactElement {
  const { columns } = useSize();
  const label = truncatedAtStart(styled('accent', ` ${prompt.label}`), columns >> 1);
  return (
    <Box flexShrink={0}>
      <Rows rows={[label]} />
      <Field prompt={prompt} width={columns - widthOf(label)} />
    </Box>
  );
}

export function Editor({ prompt, width, height }: FieldProps & { readonly height: number }): ReactElement {
  const source = new Source('', prompt.text);
  const [room, rowCount] = [width - BORDER.columns, height - BORDER.rows];
  const current = prompt.text.slice(0, prompt.cursor).split('\n').length;
  const first = 1 + windowStart(current - 1, source.lineCount, rowCount);
  const rows = (from: number, to: number): Line[] =>
    range(from, to).map((number) => truncated(sourceText(source.lineText(number)), room));
  return (
    <Bordered title={[prompt.label, `line ${current}`]} hasFocus width={width} height={height}>
      <Rows rows={rows(first, current)} />
      <Field prompt={prompt} width={room} />
      <Rows rows={rows(current + 1, Math.min(source.lineCount + 1, first + rowCount))} />
    </Bordered>
  );
}
