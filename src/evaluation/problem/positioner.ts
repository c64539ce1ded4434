import { InputError } from '../../base/errors.js';
import { keyword, type Path, type Target } from '../../fem/component.js';
import { type Binding, joinBindings, type Parameter } from '../../fem/domain/parameter.js';
import type { Model } from '../../fem/model.js';
import { formatLocation, type SourceLocation, tryInt } from '../../tcl/index.js';
import { bindPath } from './parameter-paths.js';
import type { Session } from '../../session/session.js';
import { definitionsOf, type ProblemVariable } from './definition.js';
import type { Journal } from '../../fem/state/journal.js';
import { Registry } from '../../fem/state/registry.js';

/** What `section n` means in a positioner's path: 2003's section tag, or 2008's integration point. */
type SectionReading = 'tag' | 'point';

/**
 * How the 2003 and 2008 dialects bind a variable to the model. It keeps its path and binds late, because it outlives
 * `wipe`, and because the meaning of `section n` depends on the dialect, which the limit states may reveal later.
 */
export class Positioner implements Binding {
  readonly location: SourceLocation | undefined;
  private resolved: { model: Model; binding: Binding } | undefined;

  /** Throws an InputError if the path matches nothing in any reading. */
  constructor(
    private readonly session: Session,
    readonly tag: number,
    readonly path: Path,
    /** A parameter positioner has none. */
    readonly variable?: ProblemVariable,
  ) {
    this.location = session.interp.location();
    if (!this.matches('tag')) this.bind('point');
  }

  /** The tag of the parameter that it moves, if its path is `-parameter p`. */
  get parameterTag(): number | undefined {
    return keyword(this.path[0]) === 'parameter' ? tryInt(this.path[1] ?? '') : undefined;
  }

  get parameter(): Parameter | undefined {
    return this.parameterTag === undefined ? undefined : this.session.model.parameters.get(this.parameterTag);
  }

  get namesSection(): boolean {
    return keyword(this.path[2]) === 'section' && tryInt(this.path[3] ?? '') !== undefined;
  }

  get label(): string {
    return this.binding.label;
  }

  get targets(): readonly Target[] {
    return this.binding.targets;
  }

  changed(): void {
    this.binding.changed();
  }

  matches(reading: SectionReading): boolean {
    try {
      this.bind(reading);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  resolve(reading: SectionReading): void {
    try {
      this.resolved = { model: this.session.model, binding: this.bind(reading) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = this.location ? ` (${formatLocation(this.location)})` : '';
      throw new InputError(`positioner ${this.tag}${place}: ${error.message}`);
    }
  }

  private get binding(): Binding {
    if (this.resolved?.model !== this.session.model) resolvePositioners(this.session);
    return (this.resolved as { binding: Binding }).binding;
  }

  private bind(reading: SectionReading): Binding {
    const { parameter, path } = this;
    if (!parameter)
      return bindPath(this.session.model, this.namesSection && reading === 'tag' ? path.with(2, 'sectionTag') : path);
    const { bindings } = parameter;
    return joinBindings(bindings.map(({ label }) => label).join(', ') || `parameter ${parameter.tag}`, bindings);
  }
}

export class Positioners {
  readonly variablePositioners: Registry<Positioner>;
  readonly parameterPositioners: Registry<Positioner>;

  constructor(journal: Journal) {
    this.variablePositioners = new Registry('random variable positioner', journal);
    this.parameterPositioners = new Registry('parameter positioner', journal);
  }
}

export function positionersOf(session: Session): Positioners {
  return definitionsOf(session).part(Positioners);
}

/** The reading that the script's other commands suggest, and the evidence. */
function likelyReading(session: Session, positioners: readonly Positioner[]): [SectionReading, string] {
  const tokens = definitionsOf(session)
    .functions.all()
    .flatMap(({ formula }) => formula.tokens);
  const braces = tokens.find(({ dialect }) => dialect === 2003);
  if (braces) return ['tag', `a limit state uses {${braces.name}}, of the 2003 dialect`];
  if (tokens.length > 0) return ['point', `a limit state uses $${tokens[0].name}, of the 2008 dialect`];
  if (positioners.some(({ parameterTag }) => parameterTag !== undefined)) {
    return ['point', 'a positioner uses -parameter, of the 2008 dialect'];
  }
  return ['tag', 'nothing in the script is of the 2008 dialect'];
}

function decideSections(session: Session, positioners: readonly Positioner[]): SectionReading {
  const doubtful = positioners.filter(({ namesSection }) => namesSection);
  if (doubtful.length === 0) return 'point';
  let [reading, evidence] = likelyReading(session, positioners);
  const other = reading === 'tag' ? 'point' : 'tag';
  const misfit = doubtful.find((positioner) => !positioner.matches(reading));
  if (misfit && doubtful.every((positioner) => positioner.matches(other))) {
    [reading, evidence] = [other, `positioner ${misfit.tag} would match nothing otherwise`];
  }
  const meaning = reading === 'tag' ? "a section's tag" : 'an integration point';
  session.monitor.notice(`reading "section n" in positioners as ${meaning}, since ${evidence}`);
  return reading;
}

/** Binds every positioner to the model as it now stands. */
export function resolvePositioners(session: Session): void {
  const { variablePositioners, parameterPositioners } = positionersOf(session);
  const positioners = [...variablePositioners.all(), ...parameterPositioners.all()];
  const reading = decideSections(session, positioners);
  for (const positioner of positioners) positioner.resolve(reading);
}
