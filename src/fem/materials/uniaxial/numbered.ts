import type { Path } from '../../component.js';

/** Constants that came as lists, under names such as `strain1`, `strain2`. */
export type Numbered = Record<string, number>;

export function indexed(name: string, values: readonly number[]): Numbered {
  return Object.fromEntries(values.map((value, i) => [`${name}${i + 1}`, value]));
}

export function listOf(constants: Numbered, name: string): number[] {
  const values: number[] = [];
  while (`${name}${values.length + 1}` in constants) values.push(constants[`${name}${values.length + 1}`]);
  return values;
}

/** Turns the path `stress 2` or `stressPoint 2` into `stress2`. */
export function joinedPath(path: Path): Path {
  return path.length === 2 ? [path[0].replace(/Point$/, '') + path[1]] : path;
}

/** Numbers that alternate between two lists. */
export function paired(first: string, second: string, values: readonly number[]): Numbered {
  return Object.fromEntries(values.map((value, i) => [`${i % 2 === 0 ? first : second}${(i >> 1) + 1}`, value]));
}
