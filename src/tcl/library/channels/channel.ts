import { utf8, type Encoding } from '../encodings.js';

export type Translation = 'auto' | 'lf' | 'cr' | 'crlf';

/** What Tcl's channel commands work on. A failure is an error of the host. */
export abstract class TclChannel {
  /** Whether the last read met the end. */
  eof = false;
  blocking = true;
  buffering: 'full' | 'line' | 'none' = 'full';
  bufferSize = 4096;
  /** Undefined until it is set or detected. */
  encoding: Encoding | undefined = undefined;
  inputTranslation: Translation = 'auto';
  outputTranslation: Translation = 'lf';
  /** The characters that end input, and that closing writes. */
  eofCharacters = ['', ''];
  /** The programs at the other end. */
  processIds: readonly number[] = [];
  /** The absolute path, if it is on a file. */
  path: string | undefined = undefined;
  /** Why a flush that the script did not ask for failed. The next flush throws it. */
  failure: unknown = undefined;

  constructor(
    readonly readable: boolean,
    readonly writable: boolean,
  ) {}

  /** The next line without its end; undefined when there is none. */
  abstract readLine(): string | undefined;
  /** So many characters, or all that are left. */
  abstract read(count?: number): string;
  abstract write(text: string): void;
  abstract flush(): void;
  /** The position in bytes; -1 where there is none. */
  abstract tell(): number;
  abstract seek(offset: number, origin: 'start' | 'current' | 'end'): void;
  abstract truncate(size: number): void;
  abstract close(): void;

  get activeEncoding(): Encoding {
    return this.encoding ?? utf8;
  }

  protected translateOutput(text: string): string {
    const style = this.outputTranslation;
    return style === 'cr' || style === 'crlf' ? text.replaceAll('\n', style === 'cr' ? '\r' : '\r\n') : text;
  }
}
