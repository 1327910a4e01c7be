import { Box, Text, Transform } from 'ink';
import TextInput from 'ink-text-input';
import type { ReactElement } from 'react';
import type { Region } from '../debugger/screen/frame.js';
import type { Prompt } from '../debugger/state.js';
import { truncated, truncatedAtStart } from '../render/text/layout.js';
import { concat, styled, textWidth, widthOf } from '../render/text/line.js';
import { allAscii, type Look, paint } from '../render/text/paint.js';

function painted(text: string, look: Look): string {
  return look.ascii ? allAscii(text) : text;
}

function RegionView({ region, look }: { region: Region; look: Look }): ReactElement {
  if (region.kind === 'lines') {
    return (
      <Box width={region.width} height={region.lines.length} flexShrink={0}>
        <Text>{region.lines.map((row) => painted(paint(row, look), look)).join('\n')}</Text>
      </Box>
    );
  }
  return (
    <Box flexDirection={region.kind} flexShrink={0}>
      {region.parts.map((part, index) => (
        <RegionView key={index} region={part} look={look} />
      ))}
    </Box>
  );
}

/** The line editor marks its cursor by inverse video. Of a long line, the part round the cursor is kept. */
function aroundCursor(edited: string, width: number, look: Look): string {
  const [before, marked = ''] = edited.split('\x1b[7m');
  const [cursor, after = ''] = marked.split('\x1b[27m');
  const lead = truncatedAtStart(concat(before), width - 2 - Math.min(textWidth(after), width >> 2));
  const shown = truncated(concat(lead, styled('selected', cursor || ' '), after), width);
  return painted(paint(shown, { ...look, emphasis: 'attributes' }), look);
}

interface PromptProps {
  readonly prompt: Prompt;
  readonly width: number;
  readonly look: Look;
  readonly onType: (text: string) => void;
}

function PromptLine({ prompt, width, look, onType }: PromptProps): ReactElement {
  const label = truncatedAtStart(styled('accent', ` ${prompt.label}`), Math.max(1, width - 8));
  return (
    <Box height={1}>
      <Box width={widthOf(label)} flexShrink={0}>
        <Text>{painted(paint(label, look), look)}</Text>
      </Box>
      <Box width={2 * prompt.text.length + 2} flexShrink={0}>
        <Transform transform={(edited) => aroundCursor(edited, width - widthOf(label), look)}>
          <TextInput key={`${prompt.label} ${prompt.revision}`} value={prompt.text} onChange={onType} />
        </Transform>
      </Box>
    </Box>
  );
}

export interface ScreenProps extends Omit<PromptProps, 'prompt'> {
  readonly frame: Region;
  readonly prompt?: Prompt;
}

export function Screen({ frame, prompt, width, look, onType }: ScreenProps): ReactElement {
  return (
    <Box flexDirection="column" width={width}>
      <RegionView region={frame} look={look} />
      {prompt && <PromptLine prompt={prompt} width={width} look={look} onType={onType} />}
    </Box>
  );
}
