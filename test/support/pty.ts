import { setTimeout as sleep } from 'node:timers/promises';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { onTestFinished } from 'vitest';
import { ENVIRONMENT, LRSTEP, ROOT } from './cli.js';

export const PROGRAM = `"${process.execPath}" "${LRSTEP}"`;

export function screenOf(terminal) {
  const { active } = terminal.buffer;
  return Array.from({ length: terminal.rows }, (_, row) =>
    active
      .getLine(active.baseY + row)
      .translateToString(true)
      .trimEnd(),
  ).join('\n');
}

/** Runs a shell script in a real pseudo-terminal, and reads the screen through a terminal emulator. */
export function openTerminal(script, { cols = 80, rows = 24, cwd = ROOT, env = {} } = {}) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const child = pty.spawn('sh', ['-c', script], { cols, rows, cwd, env: { ...ENVIRONMENT, ...env } });
  const session = {
    terminal,
    child,
    written: '',
    type: (text) => child.write(text),
    screen: () => screenOf(terminal),
    resize(newCols, newRows) {
      terminal.resize(newCols, newRows);
      child.resize(newCols, newRows);
    },
    /** The screen, once it has settled with all the texts on it. */
    async expect(...texts) {
      let before = '';
      for (let tries = 0; tries < 1000; tries++) {
        await sleep(25);
        const now = session.screen();
        if (now === before && texts.every((text) => (text.test ? text.test(now) : now.includes(text)))) return now;
        before = now;
      }
      throw new Error(`no ${texts.join(', ')} on the screen:\n${before}`);
    },
  };
  child.onData((data) => {
    session.written += data;
    terminal.write(data);
  });
  onTestFinished(() => child.kill('SIGKILL'));
  return session;
}

/** Runs lrstep between two lines of other output, and then reports its status and the terminal's modes. */
export function openDebugger(args, options = {}) {
  const modes = 'stty -a | grep -q -- -icanon && echo raw || echo cooked';
  return openTerminal(
    `echo earlier; ${options.before ?? ''} ${PROGRAM} ${args}; echo "status $?"; ${modes}; exec sleep 60`,
    options,
  );
}
