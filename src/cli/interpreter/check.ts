import { counted } from '../../base/counted.js';
import { demand } from '../../base/errors.js';
import { checkScript } from '../../tooling/check/check.js';
import type { Remark } from '../../tooling/walk.js';
import { formatLocation } from '../../tcl/index.js';
import type { CliRun } from './outcome.js';

export function remarkLines(remarks: readonly Remark[], prefix = ''): string {
  return remarks.map(({ location, message }) => `${formatLocation(location)}: ${prefix}${message}\n`).join('');
}

/** `tsees check`. */
export function check({ session, invocation: { operands } }: CliRun): number {
  demand(operands.length > 0, 'name a script: tsees check model.tcl');
  const failed = operands.filter((file) => {
    const { fileCount, lacking, undecided } = checkScript(session, file);
    const verdict = lacking.length > 0 ? counted(lacking.length, 'problem') : 'nothing lacking';
    const doubts = undecided.length > 0 ? `; ${counted(undecided.length, 'place')} undecided` : '';
    session.host.writeOutput(remarkLines(lacking) + remarkLines(undecided, 'undecided: '));
    session.host.writeOutput(`${file}: ${verdict} in ${counted(fileCount, 'file')}${doubts}\n`);
    return lacking.length > 0;
  });
  return failed.length > 0 ? 1 : 0;
}
