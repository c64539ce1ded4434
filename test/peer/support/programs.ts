import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Interpreter } from '../../../dist/index.js';

/** What a model printed with `show`, and why it stopped early, if it did. */
export interface Printed {
  readonly rows: Map<string, number[]>;
  readonly failure?: string;
}

/** The commands that every model may use. `nudge` is 1 but in the runs that ask how far OpenSees is from itself. */
export const prelude = (nudge = 1) => `
set nudge ${nudge.toPrecision(17)}
proc show {label args} { puts "= $label [join $args]" }
proc must {args} { if {[uplevel 1 $args] != 0} { error "$args failed" } }
`;

function read(output: string, failure?: string): Printed {
  const rows = new Map<string, number[]>();
  for (const [, label, text] of output.matchAll(/^= (\S+)[ \t]*(.*)$/gm)) {
    if (!rows.has(label)) rows.set(label, []);
    rows.get(label)!.push(...text.split(/\s+/).filter(Boolean).map(Number));
  }
  return { rows, failure };
}

export function runTsees(script: string, directory: string): Printed {
  let stdout = '';
  const tcl = new Interpreter({
    directory,
    output: (text, stream) => void (stdout += stream === 'stdout' ? text : ''),
  });
  try {
    tcl.run(prelude() + script);
    return read(stdout);
  } catch (error) {
    return read(stdout, String(error));
  } finally {
    tcl.close();
  }
}

/** Runs a file in OpenSees, which is named by `OPENSEES` or found on the path. It writes `puts` to either stream. */
export function runOpenSeesFile(file: string, directory: string, seconds = 60) {
  const { stdout, stderr, error } = spawnSync(process.env.OPENSEES ?? 'OpenSees', [file], {
    cwd: directory,
    env: { ...process.env, OMP_NUM_THREADS: '1' },
    encoding: 'utf8',
    input: '',
    timeout: 1000 * seconds,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 29,
  });
  if (error?.message.includes('ENOENT')) throw new Error('OpenSees was not found: set OPENSEES to its path');
  return `${stdout}\n${stderr}`;
}

/** Runs many models in one OpenSees process, and starts another after each model that crashes it. */
export function runOpenSees(scripts: readonly string[], directory: string, nudge = 1): Printed[] {
  const results: Printed[] = [];
  scripts.forEach((script, i) => writeFileSync(join(directory, `model-${i}.tcl`), script));
  while (results.length < scripts.length) {
    const driver = `${prelude(nudge)}
      for {set ::peerModel ${results.length}} {$::peerModel < ${scripts.length}} {incr ::peerModel} {
        puts "@begin"
        if {[catch {source model-$::peerModel.tcl} ::peerError]} { puts "@error [lindex [split $::peerError \\n] 0]" }
        puts "@end"
        wipe
      }`;
    writeFileSync(join(directory, 'driver.tcl'), driver);
    const output = runOpenSeesFile('driver.tcl', directory, 20 + scripts.length);
    const parts = output.split(/^@begin$/m).slice(1);
    if (parts.length === 0) throw new Error(`OpenSees ran nothing:\n${output}`);
    for (const part of parts) {
      results.push(read(part, /^@end$/m.test(part) ? /^@error.*/m.exec(part)?.[0] : 'crashed or did not end'));
    }
  }
  return results;
}
