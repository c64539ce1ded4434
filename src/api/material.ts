import { demand } from '../base/errors.js';
import { real, type TypeDeclaration } from '../session/declare/index.js';
import { uniaxial } from '../commands/materials/uniaxial.js';
import type { Path, Response } from '../fem/component.js';
import { type Placement, Point, Uniaxial } from '../fem/materials/uniaxial/uniaxial.js';
import { foreign } from './foreign.js';

type Numbers<Name extends string = string> = Readonly<Record<Name, number>>;

/**
 * A stress-strain law as a pure function. tsees keeps its state, and so commits, reverts, resets and differentiates it.
 * It must therefore remember nothing by itself.
 */
export interface UniaxialMaterialDefinition<Constant extends string = string, History extends string = string> {
  readonly name: string;
  /** A sentence for `help`. */
  readonly summary?: string;
  /** The arguments after the tag, in order. A parameter reaches each by its name. */
  readonly constants: readonly Constant[];
  /** The values of the last constants when a script leaves them out. */
  readonly defaults?: Partial<Numbers<NoInfer<Constant>>>;
  /** What it remembers from step to step besides strain and stress. Recorders read each by its name. */
  readonly history?: readonly History[];
  /** Throw to refuse the constants. It is called again whenever a parameter changes one. */
  check?(constants: Numbers<Constant>): void;
  /** The history of the virgin material, which is zero by default. */
  initialHistory?(constants: Numbers<Constant>): Partial<Numbers<NoInfer<History>>>;
  /** Goes from the last converged state to a strain. History that it does not return stays as it was. */
  update(
    strain: number,
    last: Numbers<History | 'strain' | 'stress'>,
    constants: Numbers<Constant>,
  ): Numbers<'stress' | 'tangent'> & Partial<Numbers<NoInfer<History>>>;
}

const FIRST_HISTORY = Point.Tangent + 1;

class ForeignLaw extends Uniaxial<Numbers> {
  private readonly history: readonly string[];
  private virgin: Numbers = {};
  private slope = 0;

  constructor(
    place: Placement,
    constants: Numbers,
    private readonly definition: UniaxialMaterialDefinition,
  ) {
    super(place, constants, FIRST_HISTORY + (definition.history?.length ?? 0));
    this.history = definition.history ?? [];
  }

  override derive(): void {
    const { definition, constants, history } = this;
    foreign(`the material ${definition.name}`, () => {
      definition.check?.(constants);
      const initial = definition.initialHistory?.(constants);
      const last = { ...Object.fromEntries(history.map((name) => [name, initial?.[name] ?? 0])), strain: 0, stress: 0 };
      const { stress, tangent } = definition.update(0, last, constants);
      demand(Number.isFinite(stress + tangent), 'update must return a finite stress and tangent at zero strain');
      this.virgin = { ...last, stress };
      this.slope = tangent;
    });
  }

  override initialise(): void {
    super.initialise();
    this.fill(Point.Stress, this.virgin.stress);
    this.history.forEach((name, i) => this.fill(FIRST_HISTORY + i, this.virgin[name]));
  }

  update(): void {
    const { trial, committed, stride, definition, constants, history } = this;
    foreign(`the material ${definition.name}`, () => {
      for (let at = 0; at < trial.length; at += stride) {
        const last: Record<string, number> = { strain: committed[at], stress: committed[at + Point.Stress] };
        history.forEach((name, i) => (last[name] = committed[at + FIRST_HISTORY + i]));
        const next = definition.update(trial[at + Point.Strain], last, constants);
        trial[at + Point.Stress] = next.stress;
        trial[at + Point.Tangent] = next.tangent;
        history.forEach((name, i) => (trial[at + FIRST_HISTORY + i] = next[name] ?? committed[at + FIRST_HISTORY + i]));
      }
    });
  }

  initialTangent(): number {
    return this.slope;
  }

  override response(path: Path, point = 0): Response | undefined {
    const slot = this.history.indexOf(path[0]);
    if (slot < 0) return super.response(path, point);
    return this.scalar(path[0], () => this.trial[point * this.stride + FIRST_HISTORY + slot]);
  }
}

/** @internal */
export function declareMaterial(definition: UniaxialMaterialDefinition): TypeDeclaration {
  const { name, summary = 'Added by the program.', constants, defaults = {}, history = [] } = definition;
  const taken = history.find((key) => ['strain', 'stress', 'tangent'].includes(key));
  demand(taken === undefined, `the material ${name} cannot call a part of its history "${taken}"`);
  const late = constants.find((key, i) => defaults[key] === undefined && defaults[constants[i - 1]] !== undefined);
  demand(late === undefined, `the constant ${late} of ${name} needs a default, since the one before it has one`);
  return uniaxial(name, {
    summary,
    args: constants.map((key) => (defaults[key] === undefined ? real(key) : real(key, defaults[key]))),
    build: (given) => (place) => new ForeignLaw(place, given as Numbers, definition),
  });
}
