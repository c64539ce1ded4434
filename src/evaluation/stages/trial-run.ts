// Tells the stages that a script has analysed from a trial run of the evaluator's own loading.
import type { Pattern } from '../../fem/loads/pattern.js';
import type { Model } from '../../fem/model.js';
import type { Span } from '../../tcl/source.js';
import type { StageRole } from '../../session/replay.js';
import { type LoadCase, loadCaseOf, moves, type StageEntry } from '../../session/stage-log.js';

function keyOf(role: StageRole | undefined, site: Span | undefined): string {
  return [role, site?.location?.file, site?.location?.line, site?.start].join();
}

/** What an evaluator has been seen to do. */
export class EvaluatorLoading {
  /** Its analyses, up to the first that has a load which varies. */
  private readonly cases: LoadCase[] = [];
  /** The places of its commands that have a role in stages. A script that calls its procs has the same. */
  private readonly commands = new Set<string>();
  /** Those that switch materials before it first analyses. */
  private readonly switches: string[] = [];
  private readonly present: LoadCase;
  private readonly scriptsPatterns: ReadonlySet<Pattern>;

  constructor(model: Model) {
    this.present = loadCaseOf(model);
    this.scriptsPatterns = new Set(model.domain.patterns.all());
  }

  get hasAnalysed(): boolean {
    return this.cases.length > 0;
  }

  /** Whether no later analysis of the run counts. */
  get isComplete(): boolean {
    return this.cases.some(({ transient, patterns }) => transient || patterns.length > 0);
  }

  /** Whether it takes steps by the command at that very place. */
  stepsAt(site: Span | undefined): boolean {
    return this.commands.has(keyOf('steps', site));
  }

  /** A run begins. */
  restart(): void {
    this.cases.length = this.switches.length = 0;
  }

  /** The evaluator is about to run a command. */
  hear(stage: StageRole | undefined, site: Span | undefined, model: Model): void {
    if (stage === 'steps' && !this.isComplete) this.cases.push(loadCaseOf(model));
    if (stage === undefined || stage === 'setting') return;
    this.commands.add(keyOf(stage, site));
    if (stage === 'material' && !this.hasAnalysed) this.switches.push(keyOf(stage, site));
  }

  /**
   * The place of the first entry of a trial run, or the count of entries if there is none. That is the first run of
   * steps under one of the evaluator's load cases, after which the script itself has ended no stage. Until the
   * evaluator has analysed, it is taken to go on with the model as it stands.
   */
  trialIn(entries: readonly StageEntry[]): number {
    const keys = entries.map((entry) =>
      entry.kind === 'command' && (moves(entry) || entry.declaration.replay.stage === 'material')
        ? keyOf(entry.declaration.replay.stage, entry.site)
        : undefined,
    );
    if (this.switches.some((key) => !keys.includes(key))) return entries.length;
    const lastEnd = keys.findLastIndex((key) => key !== undefined && !this.commands.has(key));
    const cases = this.hasAnalysed ? this.cases : [this.present];
    const first = entries.findIndex(
      (entry, i) => i > lastEnd && entry.kind === 'steps' && cases.some((own) => this.repeats(own, entry.loadCase)),
    );
    return first < 0 ? entries.length : first;
  }

  /** A pattern that the evaluator defines stands for an earlier one with its tag. */
  private repeats(own: LoadCase, earlier: LoadCase): boolean {
    const isSame = (pattern: Pattern, i: number): boolean =>
      this.scriptsPatterns.has(pattern) ? pattern === earlier.patterns[i] : pattern.tag === earlier.patterns[i].tag;
    return (
      own.transient === earlier.transient &&
      own.structure === earlier.structure &&
      own.patterns.length === earlier.patterns.length &&
      own.patterns.every(isSame)
    );
  }
}
