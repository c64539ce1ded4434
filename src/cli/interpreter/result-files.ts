import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { demand, InputError } from '../../base/errors.js';
import { systemReason } from '../../base/system-error.js';
import { version } from '../../base/version.js';
import { storedAnalyses } from '../../commands/report/analyses.js';
import { Witness } from '../../commands/report/witness.js';
import { encodeResults } from '../../report/json/codec.js';
import type { Results, RunDescription } from '../../report/json/format.js';
import { Workspace } from '../../tcl/library/files/workspace.js';
import type { Run } from './outcome.js';

const KINDS = ['json', 'report'] as const;

/** Loads what ordinary runs should not wait for. */
function load<Module>(name: string): Module {
  return createRequire(import.meta.url)(name) as Module;
}

/** The files of `--json` and `--report`. */
export class ResultFiles {
  private witness: Witness | undefined;
  private started = 0;

  constructor(private readonly run: Run) {}

  /** A file that cannot be written should stop the run now, and an old one must not outlive a run that is killed. */
  begin(): void {
    const { session, invocation } = this.run;
    const { options, operands } = invocation;
    const misplaced = operands.slice(1).find((word) => /^--(json|report)(=|$)/.test(word));
    if (misplaced)
      session.monitor.notice(`${misplaced} is passed to the script; options of tsees come before its name`);
    const kinds = KINDS.filter((kind) => options[kind] !== undefined);
    if (kinds.length === 0) return;
    demand(options.json !== options.report, 'tsees: --json and --report name the same file');
    for (const kind of kinds) {
      const name = options[kind]!;
      const isScript = /\.tcl$/i.test(name) || (operands.length > 0 && resolve(name) === resolve(operands[0]));
      demand(
        !isScript,
        `tsees: --${kind} would overwrite "${name}"; name the file to write first, and then the script`,
      );
    }
    for (const kind of kinds) this.save(options[kind]!, '');
    this.started = session.host.now();
    this.witness = new Witness(session, options.report !== undefined);
  }

  write(status: number, error: string | undefined): void {
    const { witness } = this;
    if (!witness) return;
    const { session, invocation } = this.run;
    witness.finish();
    const results: Results = {
      format: 'tsees-results',
      version: 1,
      program: { version, node: process.versions.node },
      run: { ...this.describe(), status, error },
      models: witness.models,
      recorders: witness.recorders(),
      analyses: storedAnalyses(session),
    };
    const { json, report } = invocation.options;
    if (json !== undefined) this.save(json, encodeResults(results));
    if (report === undefined) return;
    const { files } = session.host;
    const findings = { results, scenes: witness.scenes, recordings: witness.recordings(), plots: witness.plots() };
    const { renderPage } = load<typeof import('../../report/html/page.js')>('./report.cjs');
    this.save(report, renderPage(findings, files, fileURLToPath(new URL('./page', import.meta.url))));
  }

  private describe(): Omit<RunDescription, 'status'> {
    const { session, invocation } = this.run;
    const { files } = session.host;
    const { createHash } = load<typeof import('node:crypto')>('node:crypto');
    const scripts = [...session.interp.part(Workspace).scripts].map(([file, path]) => ({
      file,
      sha256:
        files.status(path)?.type === 'file'
          ? createHash('sha256').update(files.readFile(path)).digest('hex')
          : undefined,
    }));
    const seconds = Math.round(session.host.now() - this.started) / 1000;
    return { arguments: invocation.words, scripts, started: new Date(this.started).toISOString(), seconds };
  }

  /** The name is relative to the folder in which the run started, wherever the script has gone since. */
  private save(name: string, text: string): void {
    const { files, directory } = this.run.session.host;
    const path = resolve(directory, name);
    try {
      files.makeDirectory(dirname(path));
      const file = files.open(path, 'w');
      try {
        file.write(new TextEncoder().encode(text));
      } finally {
        file.close();
      }
    } catch (error) {
      throw new InputError(`tsees: cannot write "${name}": ${systemReason(error)}`);
    }
  }
}
