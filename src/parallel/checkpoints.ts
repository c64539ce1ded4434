import { InputError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { destinationOf, isReplaceable } from '../base/output-files.js';
import { systemReason } from '../base/system-error.js';
import { CHECKPOINT_SIGNATURE, decodeCheckpoint, encodeCheckpoint, type SavedAnalysis } from './checkpoint-format.js';
import { KeptFiles } from './kept-files.js';

/** In milliseconds: an analysis is saved this long after it began, and as often from then on. */
const INTERVAL = 1000;
/** A large file is written less often, so that saving takes this share of the time at most. */
const LARGEST_SHARE = 0.02;
/** A run waits for the disk once it has lasted this many milliseconds, or if it was resumed. Before that, a power cut loses little. */
const WORTH_WAITING = 30_000;

/** The file in which one run of a script saves its long analyses. */
export class Checkpoints {
  private readonly analyses = new Map<number, SavedAnalysis>();
  readonly kept: KeptFiles;
  private begun = 0;
  /** When the first analysis began. */
  private started = Infinity;
  private interval = INTERVAL;
  private due = 0;
  /** Whether the file is this run's, and whether it has proved unwritable. */
  private owned = false;
  private broken = false;
  private wasResumed = false;
  /** An empty file may be a placeholder, as from `mktemp`. One that appears later is the script's. */
  private readonly wasEmpty: boolean;

  /** `path` is absolute, and `name` is how messages call it. */
  constructor(
    private readonly host: Pick<Host, 'files' | 'now' | 'directory'>,
    private readonly path: string,
    readonly name: string,
    private readonly notice: (message: string) => void,
  ) {
    this.wasEmpty = host.files.status(path)?.size === 0;
    this.kept = new KeptFiles(host.files, host.directory, `${path}.kept`, notice);
  }

  get exists(): boolean {
    return this.host.files.status(this.path) !== undefined;
  }

  /** Whether there is something of this run to resume. */
  get holdsProgress(): boolean {
    return this.owned && this.exists;
  }

  get isDue(): boolean {
    return !this.broken && this.host.now() >= this.due;
  }

  /** Takes up what an earlier run saved. */
  resume(): void {
    if (!this.exists || this.wasEmpty)
      return this.notice(`there is no checkpoint "${this.name}"; starting from the beginning`);
    let bytes: Uint8Array;
    try {
      bytes = this.host.files.readFile(this.path);
    } catch (error) {
      throw new InputError(`cannot read "${this.name}": ${systemReason(error)}`);
    }
    for (const saved of decodeCheckpoint(new TextDecoder().decode(bytes), this.name))
      this.analyses.set(saved.ordinal, saved);
    this.kept.keep([...this.analyses.values()]);
    this.owned = this.wasResumed = true;
  }

  /** The script begins its next analysis. */
  begin(): { ordinal: number; saved: SavedAnalysis | undefined } {
    this.started = Math.min(this.started, this.host.now());
    this.due = this.host.now() + this.interval;
    return { ordinal: ++this.begun, saved: this.analyses.get(this.begun) };
  }

  /** Writes beside the file and then renames, so that a kill leaves either the old file or the new. */
  save(describe: () => SavedAnalysis): void {
    const { files, now } = this.host;
    if (this.broken) return;
    const start = now();
    try {
      const analysis = describe();
      this.analyses.set(analysis.ordinal, analysis);
      const { path, draft, earlier } = this.paths();
      const isPlaceholder = this.wasEmpty && !this.owned;
      const isOurs = isPlaceholder ? isReplaceable(files, path) : !files.status(path) || this.isCheckpoint(path);
      const taken = !isOurs ? path : !this.isCheckpoint(draft) && !isReplaceable(files, draft) ? draft : undefined;
      if (taken) return this.giveUp(`"${taken}" is a file of another kind`);
      if (!this.owned) this.takeOver(path, earlier);
      const file = files.open(draft, 'w');
      try {
        file.write(new TextEncoder().encode(encodeCheckpoint([...this.analyses.values()])));
        if (this.wasResumed || start - this.started >= WORTH_WAITING) file.sync?.();
      } finally {
        file.close();
      }
      files.rename(draft, path);
      this.owned = true;
      this.kept.release(analysis.ordinal);
    } catch (error) {
      this.giveUp(`"${this.name}" cannot be written: ${systemReason(error)}`);
    }
    this.interval = Math.max(INTERVAL, (now() - start) / LARGEST_SHARE);
    this.due = now() + this.interval;
  }

  /** The script has ended well. */
  finish(): void {
    if (!this.owned) return;
    if ([...this.analyses.keys()].some((ordinal) => ordinal > this.begun)) {
      throw new InputError(
        `the checkpoint "${this.name}" holds an analysis that this script did not reach, and is kept`,
      );
    }
    for (const path of Object.values(this.paths())) if (this.isCheckpoint(path)) this.host.files.remove(path);
  }

  /** Whoever forgets `--resume` should not lose the hours that the file stands for. */
  private takeOver(path: string, earlier: string): void {
    const { files } = this.host;
    this.kept.discard();
    if (!this.isCheckpoint(path)) return;
    const keeps = isReplaceable(files, earlier, CHECKPOINT_SIGNATURE);
    if (keeps) files.rename(path, earlier);
    this.notice(
      `--resume would have continued from "${this.name}", which is ${keeps ? `now "${this.name}.old"` : 'replaced'}`,
    );
  }

  /** The file itself, even if its name is a link; the next one while it is written; and that of an earlier run. */
  private paths(): Record<'path' | 'draft' | 'earlier', string> {
    const path = destinationOf(this.host.files, this.path);
    return { path, draft: `${path}.new`, earlier: `${path}.old` };
  }

  private isCheckpoint(path: string): boolean {
    const { files } = this.host;
    return Boolean(files.status(path)?.size) && isReplaceable(files, path, CHECKPOINT_SIGNATURE);
  }

  private giveUp(reason: string): void {
    this.broken = true;
    this.notice(`going on without checkpoints, since ${reason}`);
  }
}
