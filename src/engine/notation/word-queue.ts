export interface Word {
  readonly kind:
    | 'name'
    | 'character'
    | 'string'
    | 'number'
    | 'directive'
    | 'tag'
    | 'code'
    | 'prologue'
    | 'label'
    | 'mark'
    | 'end';
  readonly text: string;
  readonly at: number;
}

/** Words that are scanned only when a reader looks at them. */
export abstract class WordQueue {
  protected readonly ahead: Word[] = [];

  protected abstract scan(): Word;

  peek(distance = 0): Word {
    while (this.ahead.length <= distance) this.ahead.push(this.scan());
    return this.ahead[distance];
  }

  next(): Word {
    return this.ahead.shift() ?? this.scan();
  }
}
