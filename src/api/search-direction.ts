import { demand } from '../base/errors.js';
import { flag, real, type TypeDeclaration } from '../session/declare/index.js';
import { searchDirection } from '../commands/reliability/tools/steps.js';
import type { SearchDirection } from '../reliability/search/index.js';
import type { Iterate } from '../reliability/search/surface.js';
import { foreign } from './foreign.js';

/** A point of a search in standard normal space, with the limit state's value and gradient there. */
export interface SearchPoint {
  readonly u: readonly number[];
  readonly g: number;
  readonly gradient: readonly number[];
}

export interface SearchDirectionDefinition<Option extends string = string> {
  readonly name: string;
  /** A sentence for `help`. */
  readonly summary?: string;
  /** The numbers that a script may set as `-name value`, with their defaults. */
  readonly options?: Readonly<Record<Option, number>>;
  /** The full step from the point, which the step-size rule may shorten. The earlier points come oldest first. */
  direction(
    point: SearchPoint,
    context: { readonly earlier: readonly SearchPoint[]; readonly options: Readonly<Record<Option, number>> },
  ): readonly number[];
}

function copyOf({ u, g, gradient }: Iterate): SearchPoint {
  return { u: [...u], g, gradient: [...gradient] };
}

/** @internal */
export function adoptDirection(
  definition: SearchDirectionDefinition,
  options: Readonly<Record<string, number>> = definition.options ?? {},
): SearchDirection {
  return {
    name: definition.name,
    direction: ({ point, earlier }) =>
      foreign(`the search direction ${definition.name}`, () => {
        const step = Float64Array.from(definition.direction(copyOf(point), { earlier: earlier.map(copyOf), options }));
        const { length } = point.u;
        demand(step.length === length && step.every(Number.isFinite), `it must return ${length} finite numbers`);
        return step;
      }),
  };
}

/** @internal */
export function declareDirection(definition: SearchDirectionDefinition): TypeDeclaration {
  const { name, summary = 'Added by the program.', options = {} } = definition;
  return searchDirection(name, {
    summary,
    args: Object.entries(options).map(([option, fallback]) => flag(`-${option}`, real(option, fallback))),
    build: (given) => adoptDirection(definition, given as Record<string, number>),
  });
}
