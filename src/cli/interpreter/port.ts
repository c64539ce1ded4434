import { counted } from '../../base/counted.js';
import { demand, InputError } from '../../base/errors.js';
import { isReplaceable, isSameFile, isStream } from '../../base/output-files.js';
import { systemReason } from '../../base/system-error.js';
import type { Session } from '../../session/session.js';
import { checkPort } from '../../tooling/port/compare.js';
import { type Ported, portScript } from '../../tooling/port/port.js';
import { resolvePath } from '../../tcl/library/index.js';
import { remarkLines } from './check.js';
import type { CliRun } from './outcome.js';

function save({ interp, host: { files } }: Session, name: string, bytes: Uint8Array, { original }: Ported): void {
  const path = resolvePath(interp, name);
  demand(!isSameFile(files, path, original.path), `"${name}" is the script itself; give -o another name`);
  // Nothing tells an earlier port from one that has been edited since.
  const isCurrent = (): boolean =>
    files.status(path)?.size === bytes.length && Buffer.from(bytes).equals(files.readFile(path));
  demand(
    isStream(files, path) || isReplaceable(files, path) || isCurrent(),
    `-o would overwrite "${name}"; give another name, or remove it`,
  );
  try {
    const file = files.open(path, 'w');
    file.write(bytes);
    file.close();
  } catch (error) {
    throw new InputError(`cannot write "${name}": ${systemReason(error)}`);
  }
}

/** `tsees port`. Only the script goes to standard output. */
export function port({ session, invocation: { operands, options } }: CliRun): number {
  demand(operands.length === 1, 'name one script: tsees port old.tcl ?-o new.tcl? ?--check?');
  const { host } = session;
  const ported = portScript(session, operands[0]);
  const { original, untranslated, notes } = ported;
  const bytes = host.files.readFile(original.path);
  const isUnchanged = ported.text === original.text;
  const text = Buffer.from(bytes).includes('\r\n') ? ported.text.replaceAll('\n', '\r\n') : ported.text;
  if (options.output === undefined) host.writeOutput(text);
  else save(session, options.output, isUnchanged ? bytes : Buffer.from(text), ported);

  host.writeError(remarkLines(untranslated, 'not translated: ') + remarkLines(notes, 'note: '));
  if (isUnchanged) host.writeError(`${original.name}: already in today's dialect\n`);
  if (untranslated.length > 0)
    host.writeError(`${original.name}: ${counted(untranslated.length, 'place')} not translated\n`);
  if (!options.check) return 0;

  const { agrees, lines } = checkPort(host, ported);
  (options.output === undefined ? host.writeError : host.writeOutput)(`${lines.join('\n')}\n`);
  return agrees ? 0 : 1;
}
