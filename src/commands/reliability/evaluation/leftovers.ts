import type { Monitor } from '../../../base/monitor.js';
import { toText, type Value } from '../../../tcl/index.js';
import type { Trace } from '../../../tcl/variable.js';
import { INPUT_NAME, type Scope } from './scope.js';

interface Suspect {
  readonly name: string;
  /** The first value that it was seen to have. */
  first: Value | undefined;
  varies: boolean;
}

/**
 * Tcl variables outlive a run. This warns of one that a limit state reads and that runs change, if a run uses it before
 * setting it: a peak that is never put back to zero, or a response that is stored only when all goes well.
 */
export class Leftovers {
  private readonly suspects: Suspect[];

  constructor(
    private readonly scope: Scope,
    private readonly monitor: Monitor,
    names: readonly string[],
  ) {
    const own = [...new Set(names)].filter((name) => !INPUT_NAME.test(name));
    this.suspects = own.map((name) => ({ name, first: undefined, varies: false }));
  }

  /** Call it before a run, and what it returns afterwards. */
  watch(): () => void {
    const stops = this.suspects.flatMap((suspect) => this.follow(suspect) ?? []);
    return () => stops.forEach((stop) => stop());
  }

  private follow(suspect: Suspect): (() => void) | undefined {
    const variable = this.scope.find(suspect.name);
    const now = variable?.scalar;
    if (!variable || now === undefined) return undefined;
    suspect.first ??= now;
    suspect.varies ||= now !== suspect.first && toText(now) !== toText(suspect.first);
    if (!suspect.varies) return undefined;
    const stop = (): void => variable.setTraces(variable.traces?.filter((other) => other !== trace) ?? []);
    const trace: Trace = {
      operations: ['read', 'peek', 'write'],
      fire: (_name, _key, operation) => {
        stop();
        if (operation !== 'write') this.accuse(suspect);
      },
    };
    variable.setTraces([trace, ...(variable.traces ?? [])]);
    return stop;
  }

  private accuse(suspect: Suspect): void {
    this.monitor.warn(
      `a limit state depends on the variable ${suspect.name} as an earlier evaluation left it, so that results ` +
        "depend on the order of the points; set it at the start of the evaluator's script",
    );
  }
}
