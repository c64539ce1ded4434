import {
  type LimitStateToken,
  type Reading,
  replaceTokens,
  scanLimitState,
} from '../../../grammar/limit-state-tokens.js';
import { demand } from '../../base/errors.js';
import { asTclError, type Interp, TclError, toList, toText, tryDouble, type Value } from '../../tcl/index.js';
import { nodeMotion } from '../problem/parameter-paths.js';
import type { Session } from '../../session/session.js';
import { readRows } from '../../session/text-files.js';
import { definitionsOf, type ParsedFormula } from '../problem/definition.js';
import type { Scope } from './scope.js';

/** The global array that carries the tokens' values into an expression. */
export const READINGS = 'tseesReading';

function translate({ name, meaning }: LimitStateToken): string {
  if (meaning.kind === 'tcl') return `\${${name}}`;
  if (meaning.kind === 'randomVariable') return `$xrv(${meaning.tag})`;
  return `\${::${READINGS}(${name})}`;
}

/** `$x_1` and `$xrv(1)` are Tcl as they stand. */
function needsTranslation({ dialect, name }: LimitStateToken): boolean {
  return dialect === 2003 || !/^(?:x_\d+|xrv\(\d+\))$/.test(name);
}

/** Whether it has a token for a node's or an element's response. */
export function readsModel({ tokens }: ParsedFormula): boolean {
  return tokens.some(({ meaning }) => meaning.kind === 'node' || meaning.kind === 'element');
}

/** The formula as a Tcl expression. */
export function plainTcl({ source, tokens }: ParsedFormula): Value {
  const foreign = tokens.filter(needsTranslation);
  return foreign.length === 0 ? source : replaceTokens(toText(source), foreign, translate);
}

/** Reads an expression of any dialect, and throws its syntax errors at once. */
export function parseFormula(interp: Interp, source: Value): ParsedFormula {
  const formula = { source, tokens: scanLimitState(toText(source)), location: interp.location() };
  interp.compileExpression(plainTcl(formula));
  return formula;
}

function take(reading: Reading, { model, interp }: Session): number {
  if (reading.kind === 'node') return nodeMotion(model, reading.node, reading.motion, reading.dof);
  if (reading.kind === 'element') {
    const { element, path, component } = reading;
    const values = toList(interp.invoke('eleResponse', [element, ...path]));
    const exists = component >= 1 && component <= values.length;
    demand(exists, `"${path.join(' ')}" of element ${element} has ${values.length} components, not ${component}`);
    return tryDouble(values[component - 1]) ?? NaN;
  }
  const { file, row, column } = reading;
  const word = readRows(interp, file)[row - 1]?.[column - 1];
  demand(word !== undefined, `"${file}" has nothing in row ${row}, column ${column}`);
  demand(
    !Number.isNaN(Number(word)) || /nan|inf/i.test(word),
    `"${file}" holds "${word}" in row ${row}, column ${column}`,
  );
  return Number(word);
}

/** A formula, compiled for one analysis. */
export class CompiledFormula {
  readonly text: string;
  /** Whether its value depends on nothing but Tcl's variables. */
  readonly isPlain: boolean;
  private readonly compiled: () => Value;
  private readonly readings: { name: string; reading: Reading; set: (value: number) => void }[] = [];

  /** With `ownsTokens` false, a Tcl variable of a response token's name takes the response's place. */
  constructor(
    private readonly session: Session,
    private readonly scope: Scope,
    private readonly formula: ParsedFormula,
    /** How messages call it. */
    readonly title: string,
    private readonly ownsTokens: boolean,
  ) {
    const tcl = plainTcl(formula);
    this.text = toText(tcl);
    this.compiled = scope.compile(tcl);
    for (const { name, meaning, dialect } of formula.tokens) {
      if (meaning.kind === 'randomVariable') {
        const known = definitionsOf(session).variables.has(meaning.tag) || (dialect === 2008 && name.startsWith('x_'));
        if (!known)
          throw this.blamed(
            new TclError(`${name} names random variable ${meaning.tag}, which does not exist`, 'TCL LOOKUP'),
          );
      } else if (meaning.kind !== 'tcl') {
        this.readings.push({ name, reading: meaning, set: scope.setter(`::${READINGS}(${name})`) });
      }
    }
    this.isPlain = this.readings.length === 0 && !this.text.includes('[');
  }

  /** The first token that must come from the model. */
  get responseToken(): string | undefined {
    return this.readings.find(({ name, reading }) => reading.kind !== 'file' && this.given(name) === undefined)?.name;
  }

  value(): number {
    try {
      for (const { name, reading, set } of this.readings) {
        set((reading.kind === 'file' ? undefined : this.given(name)) ?? take(reading, this.session));
      }
      const result = this.compiled();
      const number = tryDouble(result);
      if (number !== undefined) return number;
      throw new TclError(`its value "${toText(result)}" is no number`);
    } catch (thrown) {
      const error = asTclError(thrown);
      throw error ? this.blamed(error) : thrown;
    }
  }

  private given(name: string): number | undefined {
    return this.ownsTokens ? undefined : tryDouble(this.scope.get(name) ?? '');
  }

  private blamed(error: TclError): TclError {
    error.message = `${this.title}: ${error.message}`;
    error.location ??= this.formula.location;
    const location = this.session.interp.location();
    if (location) error.callers.push({ context: `in ${this.title}, evaluated`, location });
    return error;
  }
}
