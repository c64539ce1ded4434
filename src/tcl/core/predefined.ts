import { endianness, machine, release, type } from 'node:os';
import { TclError } from '../errors.js';
import type { Interp } from '../interp.js';
import { toText, tryInt, type Value } from '../value.js';

/** The Tcl whose behaviour this one is checked against. */
export const VERSION = '8.6';
export const PATCH_LEVEL = '8.6.13';

function watchPrecision(interp: Interp): void {
  const variable = interp.globalFrame.lookup('tcl_precision', true)!;
  const watch = (): void => {
    variable.scalar = interp.precision;
    variable.setTraces([{ operations: ['write', 'unset'], fire }]);
  };
  const fire = (_name: string, _key: string, operation: string): void => {
    if (operation === 'unset') return watch();
    const digits = tryInt(variable.scalar!) ?? -1;
    if (digits >= 0 && digits <= 17) interp.precision = digits;
    variable.scalar = interp.precision;
    if (digits !== interp.precision) throw new TclError('improper value for precision');
  };
  watch();
}

export function definePredefinedVariables(interp: Interp): void {
  const { environment, platform } = interp.host;
  const isWindows = platform === 'win32';
  const facts: Record<string, Value> = {
    byteOrder: endianness() === 'LE' ? 'littleEndian' : 'bigEndian',
    engine: 'tsees',
    machine: machine(),
    os: type().replace('_', ' '),
    osVersion: release(),
    pathSeparator: isWindows ? ';' : ':',
    platform: isWindows ? 'windows' : 'unix',
    pointerSize: 8,
    user: environment.USER ?? environment.USERNAME ?? '',
    wordSize: 8,
  };
  for (const [key, value] of Object.entries(facts)) interp.setVariable(`tcl_platform(${key})`, toText(value));
  interp.setVariable('tcl_version', VERSION);
  interp.setVariable('tcl_patchLevel', PATCH_LEVEL);
  interp.setVariable('tcl_library', '');
  interp.setVariable('tcl_interactive', 0);
  interp.setVariable('auto_path', environment.TCLLIBPATH ?? '');
  watchPrecision(interp);
}
