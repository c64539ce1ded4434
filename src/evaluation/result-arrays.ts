import { double } from '../tcl/index.js';
import { setEverywhere } from './model/scope.js';
import type { Study } from './study.js';

/** Sets a limit state's element of a result array, or one per variable. Without a value, unsets what was there. */
export function setResult(
  { session: { interp }, variables }: Study,
  array: string,
  tag: number,
  value: number | readonly number[] | undefined,
): void {
  if (typeof value === 'number') setEverywhere(interp, `${array}(${tag})`, double(value));
  else if (value)
    variables.forEach((variable, i) => setEverywhere(interp, `${array}(${tag},${variable.tag})`, double(value[i])));
  else {
    for (const name of [array, `::${array}`]) {
      for (const pattern of [`${tag}`, `${tag},*`]) interp.invoke('array', ['unset', name, pattern]);
    }
  }
}
