import chalk from 'chalk';
import { Box } from 'ink';
import type { ReactElement } from 'react';
import { arrangementOf, isTooSmall, SMALLEST } from '../../debugger/screen/arrangement.js';
import { wrapped } from '../../render/text/layout.js';
import { concat } from '../../render/text/line.js';
import { Body } from './body.js';
import { ScreenContext, type ScreenProps, useDebugger } from './context.js';
import { Editor, PromptLine } from './prompt.js';
import { Rows } from './rows.js';
import { Footer, Header, Narration, ViewStrip } from './status.js';

// Ink styles borders through chalk. What the terminal can show is settled by the Look, and not by chalk's own guess.
chalk.level = 1;

function TooSmall(): ReactElement {
  const { step, session, size } = useDebugger();
  const notice = `step ${step}/${session.run.timeline.length}. The window must be at least ${SMALLEST.columns}x${SMALLEST.rows}.`;
  return <Rows rows={wrapped(concat(notice), size.columns).slice(0, size.rows)} />;
}

function Parts(): ReactElement {
  const state = useDebugger();
  const { prompt } = state;
  const { hasBar, hasStrip, body } = arrangementOf(state);
  return (
    <>
      <Header hasBar={hasBar} />
      {prompt?.isMultiline ? <Editor prompt={prompt} width={body.width} height={body.height} /> : <Body slot={body} />}
      <Narration />
      {hasStrip && <ViewStrip />}
      <Footer />
      {prompt && !prompt.isMultiline && <PromptLine prompt={prompt} />}
    </>
  );
}

export function Screen(props: ScreenProps): ReactElement {
  const { state } = props;
  return (
    <ScreenContext value={props}>
      <Box flexDirection="column" width={state.size.columns} height={state.size.rows}>
        {isTooSmall(state) ? <TooSmall /> : <Parts />}
      </Box>
    </ScreenContext>
  );
}
