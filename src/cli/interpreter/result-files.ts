import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../base/errors.js';
import onDemand from '../../base/on-demand.cjs';
import { isReplaceable, isStream } from '../../base/output-files.js';
import { systemReason } from '../../base/system-error.js';
import { version } from '../../base/version.js';
import { storedAnalyses } from '../../session/results/analyses.js';
import { AnalysisLog } from '../../session/results/analysis-log.js';
import { ResultCollector } from '../../session/results/collector.js';
import { encodeResults } from '../../report/json/codec.js';
import type { Results, RunDescription } from '../../report/json/format.js';
import { searchFor } from '../../tcl/library/paths/search.js';
import { resolvePath, Workspace } from '../../tcl/library/paths/workspace.js';
import { scriptOf } from '../parallel-options.js';
import type { CliRun } from './outcome.js';

const KINDS = ['json', 'report'] as const;

/** The files of `--json` and `--report`. */
export class ResultFiles {
  private collector: ResultCollector | undefined;
  private started = 0;

  constructor(private readonly run: CliRun) {}

  /** A file that cannot be written should stop the run now, and an old one must not outlive a run that is killed. */
  begin(): void {
    const { session, invocation } = this.run;
    const { options, operands } = invocation;
    const misplaced = operands.slice(1).find((word) => /^--(json|report)(=|$)/.test(word));
    if (misplaced)
      session.monitor.notice(`${misplaced} is passed to the script; options of tsees come before its name`);
    const kinds = KINDS.filter((kind) => options[kind] !== undefined);
    const isWanted = kinds.length > 0 && this.canStart();
    session.part(AnalysisLog).enabled = isWanted;
    if (!isWanted) return;
    // Opening a pipe now would end its reader.
    for (const name of kinds.map((kind) => options[kind]!))
      if (!isStream(session.host.files, this.pathOf(name))) this.save(name, []);
    this.started = session.host.now();
    this.collector = new ResultCollector(session, options.report !== undefined);
  }

  write(status: number, error: string | undefined): void {
    const { collector } = this;
    if (!collector) return;
    const { session, invocation } = this.run;
    collector.finish();
    const results: Results = {
      format: 'tsees-results',
      version: 1,
      program: { version, node: process.versions.node },
      run: { ...this.describe(), status, error },
      models: collector.models,
      recorders: collector.recorders(),
      analyses: storedAnalyses(session),
    };
    const { json, report } = invocation.options;
    try {
      if (json !== undefined) this.deliver(json, encodeResults(results));
    } finally {
      if (report !== undefined) this.deliver(report, [this.page(collector, results)]);
    }
  }

  /** A script that is not there, as after a typing mistake, has no results to put in place of the last ones. */
  private canStart(): boolean {
    const { interp, host } = this.run.session;
    const script = scriptOf(this.run.invocation);
    const path =
      script === undefined ? undefined : (searchFor(interp, script, false)?.path ?? resolvePath(interp, script));
    return path === undefined || (host.files.permits(path, 'read') && host.files.status(path)?.type !== 'directory');
  }

  private page(collector: ResultCollector, results: Results): string {
    const findings = {
      results,
      scenes: collector.scenes,
      recordings: collector.recordings(),
      plots: collector.plots(),
    };
    // The page has a bundle of its own, which other runs need not load.
    const { renderPage } = createRequire(import.meta.url)('./report.cjs') as typeof import('../../report/html/page.js');
    return renderPage(findings, this.run.session.host.files, fileURLToPath(new URL('./page', import.meta.url)));
  }

  /** The file was emptied at the start. If it holds anything now, the script has used its name, and both are kept. */
  private deliver(name: string, pieces: Iterable<string>): void {
    const { host, monitor } = this.run.session;
    const isFree = (one: string): boolean =>
      isStream(host.files, this.pathOf(one)) || isReplaceable(host.files, this.pathOf(one));
    let free = name;
    for (let count = 1; !isFree(free); count++) free = name.replace(/(?:\.\w+)?$/, (ending) => `.${count}${ending}`);
    this.save(free, pieces);
    if (free !== name) monitor.notice(`"${name}" was written during the run, so the results are in "${free}"`);
  }

  private describe(): Omit<RunDescription, 'status'> {
    const { session, invocation } = this.run;
    const { files } = session.host;
    const { createHash } = onDemand.crypto();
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

  /** A name is relative to the folder in which the run started, wherever the script has gone since. */
  private pathOf(name: string): string {
    return resolve(this.run.session.host.directory, name);
  }

  private save(name: string, pieces: Iterable<string>): void {
    const { files } = this.run.session.host;
    const path = this.pathOf(name);
    try {
      files.makeDirectory(dirname(path));
      const file = files.open(path, isStream(files, path) ? 'a' : 'w');
      try {
        for (const piece of pieces) file.write(Buffer.from(piece));
      } finally {
        file.close();
      }
    } catch (error) {
      throw new InputError(`tsees: cannot write "${name}": ${systemReason(error)}`);
    }
  }
}
