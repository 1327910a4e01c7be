import { unwatchFile, watchFile } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname } from 'node:path';
import type { Files, Host } from '../debugger/host.js';
import type { DebuggerState } from '../debugger/state.js';
import { fail } from '../engine/support/diagnostic.js';
import type { Source } from '../engine/support/source.js';
import type { Task } from '../engine/support/task.js';
import type { Layout } from '../render/report/picture.js';
import type { Context } from './context.js';
import { runEditor } from './editor.js';
import { STANDARD_INPUT } from './files.js';
import { refuseToOverwrite, statusOf, writeFile } from './output.js';
import { rewriteFile } from './rewriting.js';
import { listSamples, samplePaths } from './samples.js';

/** Polling sees a save by rename, through a link and on a network drive, each of which change events can miss. */
const POLL_MS = 150;

/** No shell reads a `:save` line, so `~` is read here. */
function expanded(path: string): string {
  return path.replace(/^~(?=\/)/, () => homedir());
}

/** The debugger's way to the files and the editor. */
export class FileHost implements Host {
  /** Hands the terminal to another program. Absent where there is none. */
  lendTerminal?: (work: (keyboard: number) => void) => void;
  private readonly context: Context;
  private files?: Files;
  private watched: string[] = [];
  private versions = '';
  private onChange?: () => void;

  constructor(context: Context) {
    this.context = context;
  }

  adopt(files: Files): Files {
    this.files = files;
    this.rewatch();
    return files;
  }

  watch(onChange: (() => void) | undefined): void {
    this.onChange = onChange;
    this.rewatch();
  }

  private rewatch(): void {
    for (const path of this.watched) unwatchFile(path);
    const { grammar, lexers = [], input } = this.files ?? {};
    this.watched = [grammar, ...lexers, input?.source, input?.text].flatMap((source) =>
      source && this.isFile(source.name) ? [source.name] : [],
    );
    this.versions = this.currentVersions();
    for (const path of this.onChange ? this.watched : [])
      watchFile(path, { interval: POLL_MS, persistent: false }, () => this.notice());
  }

  /** A pipe cannot be read twice. A file that is gone may come back. */
  private isFile(name: string): boolean {
    return (
      name !== STANDARD_INPUT &&
      this.context.readPaths.includes(name) &&
      (statusOf(name)?.isFile() ?? !name.startsWith('/dev/'))
    );
  }

  private isSample(path: string): boolean {
    return dirname(path) === this.context.samplesFolder;
  }

  private currentVersions(): string {
    return this.watched
      .map(statusOf)
      .map((status) => `${status?.ino} ${status?.mtimeMs} ${status?.size}`)
      .join();
  }

  private notice(): void {
    if (this.currentVersions() !== this.versions) this.onChange?.();
  }

  samples(): ReturnType<Host['samples']> {
    return listSamples(this.context.samplesFolder);
  }

  openSample(name: string): Files {
    const { context } = this;
    const { grammar, lexers, input } = samplePaths(context.samplesFolder, name);
    return this.adopt({
      grammar: context.read(grammar),
      lexers: lexers.map((path) => context.read(path)),
      input: { source: context.read(input), form: 'text' },
    });
  }

  read(path: string): Source {
    return this.context.read(expanded(path));
  }

  layout(): Layout {
    return this.context.layout();
  }

  draw(state: DebuggerState): string {
    return this.context.draw(state);
  }

  reread(): Files {
    const { grammar, lexers, input } =
      this.files ?? fail('a transcript holds its own copies, so there are no files to read again');
    this.versions = this.currentVersions();
    const fresh = (source: Files['grammar']): Files['grammar'] =>
      this.watched.includes(source.name)
        ? this.context.read(source.name, source === input?.source && input.form === 'log')
        : source;
    return {
      grammar: fresh(grammar),
      lexers: lexers.map(fresh),
      input: input && { ...input, source: fresh(input.source), text: input.text && fresh(input.text) },
    };
  }

  checkTarget(path: string): boolean {
    refuseToOverwrite(expanded(path), this.context.readPaths);
    return statusOf(expanded(path))?.isFile() === true;
  }

  save(path: string, pieces: Iterable<string>): Task<void> {
    return writeFile(expanded(path), pieces, this.context.readPaths);
  }

  rewrite(source: Source, text: string): Task<void> {
    if (!this.watched.includes(source.name) || this.isSample(source.name))
      fail(`${source.baseName} is not a file of your own; :keep FILE writes the grammar to one`);
    return rewriteFile(source, text);
  }

  edit(path: string, line: number): void {
    if (!this.lendTerminal) fail('an editor needs a terminal');
    if (!this.watched.includes(path)) fail(`${path} is not a file here, so it cannot be edited`);
    if (this.isSample(path))
      fail(`${basename(path)} is one of lrstep's samples; :keep FILE makes a copy of the grammar, which you can edit`);
    this.lendTerminal((keyboard) => runEditor(path, line, keyboard));
  }
}
