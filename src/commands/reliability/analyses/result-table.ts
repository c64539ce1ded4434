import { demand } from '../../../base/errors.js';
import { parseTable } from '../../../base/table.js';
import { readUserFile } from '../../../tcl/library/index.js';
import type { Study } from '../../../evaluation/study.js';

/** The column that a heading names, such as `fc`, `FC` or `fc (MPa)` for the name fc; -1 if there is none. */
function columnNamed(headings: readonly string[], names: readonly string[], file: string): number {
  const bare = (heading: string): string => heading.replace(/\s*[([](?!\d+\)).*/, '');
  for (const spell of [(word: string) => word, bare, (word: string) => bare(word).toLowerCase()]) {
    const found = headings.flatMap((heading, i) => (names.some((name) => spell(name) === spell(heading)) ? i : []));
    demand(found.length <= 1, `several columns of ${file} are headed "${names[0]}"`);
    if (found.length === 1) return found[0];
  }
  return -1;
}

/**
 * The rows of a table of results, each with the variables by rising tag and then the result. Headings that name the
 * variables say which column is which; without them the columns have that order.
 */
export function readResultTable({ session, variables }: Study, file: string, resultHeading?: string): number[][] {
  const { text, name } = readUserFile(session.interp, file);
  const { width, headings = [], column } = parseTable(text, name);
  const listing = `its headings are ${headings.join(', ') || 'missing'}`;
  // A variable's own name counts before its tag: the variable 2 may be called x1.
  const byName = variables.map((variable) => columnNamed(headings, variable.name ? [variable.name] : [], name));
  const named = variables.map(({ tag }, i) =>
    byName[i] >= 0 ? byName[i] : columnNamed(headings, [`x_${tag}`, `x${tag}`, `xrv(${tag})`, `rv${tag}`], name),
  );
  const allNamed = named.every((place) => place >= 0) && new Set(named).size === named.length;
  if (!allNamed) {
    const unnamed = variables.filter((_, i) => named[i] < 0).map((variable) => variable.name || `x_${variable.tag}`);
    const inOrder = named.every((place, i) => place < 0 || place === i);
    demand(inOrder, `${name} names some variables out of their order, but not ${unnamed.join(', ')}; ${listing}`);
    demand(
      width === variables.length + 1 || (width > variables.length && resultHeading !== undefined),
      `${name} has ${width} columns, but needs one for each of the ${variables.length} variables and one for the result`,
    );
  }
  const places = allNamed ? named : variables.map((_, i) => i);
  const others = Array.from({ length: width }, (_, i) => i).filter((i) => !places.includes(i));
  const result =
    others.length === 1 && resultHeading === undefined
      ? others[0]
      : columnNamed(headings, [resultHeading ?? 'g'], name);
  demand(others.includes(result), `say with -result which column of ${name} holds the result; ${listing}`);
  const columns = [...places, result].map(column);
  return columns[0].map((_, row) => columns.map((values) => values[row]));
}
