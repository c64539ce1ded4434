import { TclError, toText, tryDouble, type Value } from '../../tcl/index.js';
import { TclList } from '../../tcl/collections.js';
import type { Operation, Trace, Variable } from '../../tcl/variable.js';
import type { Session } from '../../session/session.js';
import { INPUT_NAME, mentionedVariables, type Scope } from './scope.js';

/** The values that the script gave to variables which analyses have since changed, and what they left there. */
class ScriptValues {
  readonly byName = new Map<string, { readonly start: Value | undefined; readonly left: Value | undefined }>();
}

function isSame(a: Value | undefined, b: Value | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && toText(a) === toText(b));
}

/**
 * The variables and array elements that some expressions read. One that serves as an index is left out, since it may
 * count the runs.
 */
function namesIn(texts: readonly string[]): string[] {
  const text = texts.join(' ');
  const indices = [...text.matchAll(/\$[\w:]+\(([^)]*)\)/g)].flatMap(([, index]) => mentionedVariables(index));
  const found = [...text.matchAll(/\$\{?([\w:]+)(\([\w,.]+\))?/g)];
  const own = found.filter(([, name]) => !INPUT_NAME.test(name) && !indices.includes(name));
  return [...new Set(own.map(([, name, key = '']) => name + key))];
}

/**
 * Keeps one run from depending on another through a Tcl variable. Suppose that the evaluator has `if {$u > $peak} {set
 * peak $u}` and never resets `peak`. If a limit state reads such a variable, and a run reads it before setting it, it
 * first gets back the value that it had before the analysis.
 */
export class CarriedVariables {
  /** The values with which each run starts. A worker is given the main thread's. */
  starts: Map<string, Value | undefined>;

  constructor(
    private readonly session: Session,
    private readonly scope: Scope,
    expressions: readonly string[],
  ) {
    const { byName } = session.part(ScriptValues);
    this.starts = new Map(
      namesIn(expressions).map((name) => {
        const [now, earlier] = [scope.find(name)?.scalar, byName.get(name)];
        return [name, earlier && isSame(earlier.left, now) ? earlier.start : now];
      }),
    );
  }

  /** Exempts a variable that the analysis itself sets between runs, and its aliases. */
  release(name: string): void {
    const bare = name.replace(/^::/, '');
    for (const spelling of [bare, `::${bare}`]) this.starts.delete(spelling);
    const variable = this.scope.find(name);
    for (const other of this.starts.keys())
      if (variable && this.scope.find(other) === variable) this.starts.delete(other);
  }

  /** Call it before a run, and what it returns afterwards. */
  guard(): () => void {
    const stops = [...this.starts].flatMap(([name, start]) => this.follow(name, start) ?? []);
    return () => stops.forEach((stop) => stop());
  }

  /** The analysis is over. */
  close(): void {
    const { byName } = this.session.part(ScriptValues);
    for (const [name, start] of this.starts) byName.set(name, { start, left: this.scope.find(name)?.scalar });
  }

  private follow(name: string, start: Value | undefined): (() => void) | undefined {
    const variable = this.scope.find(name);
    if (variable?.scalar === undefined || isSame(variable.scalar, start)) return undefined;
    const stop = (): void => variable.setTraces(variable.traces?.filter((other) => other !== trace) ?? []);
    const trace: Trace = {
      operations: ['read', 'peek', 'write', 'unset'],
      fire: (_name, _key, operation) => {
        stop();
        if (operation === 'read' || operation === 'peek') this.restore(name, variable, start, operation);
      },
    };
    variable.setTraces([trace, ...(variable.traces ?? [])]);
    return stop;
  }

  private restore(name: string, variable: Variable, start: Value | undefined, operation: Operation): void {
    const { scalar = '' } = variable;
    // A list or a text may be the script's own record of the runs.
    if (operation === 'peek' || scalar instanceof TclList || tryDouble(scalar) === undefined) {
      return this.session.monitor.warn(
        `a limit state depends on the variable ${name} as an earlier evaluation left it, so that results ` +
          "may depend on the order of the points; set it at the start of the evaluator's script",
      );
    }
    if (start === undefined) throw new TclError(`the evaluator's script has not set ${name} at this point`);
    variable.scalar = start;
  }
}
