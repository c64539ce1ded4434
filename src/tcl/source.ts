export interface SourceLocation {
  readonly file: string;
  readonly line: number;
}

/** The text of a script. Without a file name it is text that a script computed, which has no place of its own. */
export class Source {
  private lineEnds: number[] | undefined;

  constructor(
    readonly text: string,
    readonly file?: string,
    private readonly firstLine = 1,
  ) {}

  lineAt(offset: number): number {
    const ends = (this.lineEnds ??= findLineEnds(this.text));
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (ends[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return this.firstLine + low;
  }
}

function findLineEnds(text: string): number[] {
  const ends: number[] = [];
  for (let i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) ends.push(i);
  return ends;
}

/** A stretch of a source: a command, or the inside of a braced word. */
export class Span {
  constructor(
    readonly source: Source,
    readonly start: number,
    readonly end: number,
  ) {}

  static of(text: string, file?: string, firstLine?: number): Span {
    return new Span(new Source(text, file, firstLine), 0, text.length);
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  get line(): number {
    return this.source.lineAt(this.start);
  }

  get location(): SourceLocation | undefined {
    const { file } = this.source;
    return file === undefined ? undefined : { file, line: this.line };
  }
}
