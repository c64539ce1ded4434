import { demand } from '../../../base/errors.js';
import { truncated } from '../../../reliability/distributions/truncated.js';
import type { Value } from '../../../tcl/index.js';
import {
  type Context,
  type Family,
  flag,
  real,
  rest,
  text,
  type TypeDeclaration,
} from '../../../session/declare/index.js';
import type { DeclaredVariable } from './variables.js';

/** The type `truncated` of `randomVariable`, which reads any other type through `read`. */
export function truncatedType(
  randomVariable: Family<DeclaredVariable>,
  read: (words: readonly Value[], context: Context) => DeclaredVariable,
): TypeDeclaration<DeclaredVariable> {
  return randomVariable('truncated', {
    summary: 'Another distribution, cut off at one or two bounds: truncated normal -mean 40 -stdv 8 -lower 24.',
    details: 'The moments or parameters are those before the cut.',
    args: [
      rest('distribution'),
      flag('-lower', real('lower')),
      flag('-upper', real('upper')),
      flag('-startPoint', real('start')),
      flag('-name', text('name')),
    ],
    build({ distribution: words, lower, upper, start, name }, context) {
      demand(lower !== undefined || upper !== undefined, 'give -lower, -upper or both');
      const parent = read(words, context);
      return {
        start: start ?? parent.start,
        name,
        distribution: truncated(parent.distribution, lower ?? -Infinity, upper ?? Infinity),
      };
    },
  });
}
