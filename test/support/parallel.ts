import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeFiles } from '../../src/base/node-files.js';
import { ExecutionResources } from '../../src/evaluation/resources.js';
import type { ReplicaPlan, BatchSetting } from '../../src/evaluation/workers/plan.js';
import { ScriptReplica } from '../../src/evaluation/workers/replica.js';
import { Session } from '../../src/session/session.js';
import {
  type WorkerPool,
  type Coordinator,
  type PointOutcome,
  ReplicationError,
  rowsOf,
  type PoolTask,
} from '../../src/parallel/pool.js';
import { asTclError, formatError } from '../../src/tcl/index.js';
import { closeChannels, sourceFile } from '../../src/tcl/library/index.js';
import { testHost } from './host.js';
import { builtInCommands } from '../../src/commands/catalogue.js';

/** Two yielding bars in series under a random load. The displacement is 2P/E until they yield. */
export const bars = `
  model basic -ndm 1 -ndf 1
  foreach n {1 2 3} { node $n $n }
  fix 1 1
  uniaxialMaterial Steel01 1 10.0 1000.0 0.1
  foreach e {1 2} { element truss $e $e [expr {$e + 1}] 1.0 1 }
  set P 8.0
  pattern Plain 1 Linear { load 3 $P }
  test NormDispIncr 1e-12 20; integrator LoadControl 0.25; analysis Static
  randomVariable 1 lognormal -mean 8.0 -stdv 1.5
  randomVariable 2 lognormal -mean 10.0 -stdv 1.0
  parameter 1 randomVariable 1 loadPattern 1 loadAtNode 3 1
  parameter 2 randomVariable 2 element 1 material fy
  set limit 0.022
  performanceFunction 1 {$limit - [nodeDisp 3 1]}
  functionEvaluator Tcl -file {analyze 4}
`;

/** Those bars and six more in one row, each with its own random stiffness, so that differences follow a reference run. */
export const longBars = `${bars}
  foreach e {3 4 5 6 7 8} {
    node [expr {$e + 1}] [expr {$e + 1}]
    element truss $e $e [expr {$e + 1}] 1.0 1
    randomVariable $e lognormal -mean 1000 -stdv 100
    parameter $e randomVariable $e element $e material E
  }
  element truss 9 1 9 0.5 1
  pattern Plain 2 Linear { load 9 5.0 }
`;

/** Workers without threads, at their worst: they always join, and the points are done in reverse. */
export class BackwardPool implements WorkerPool {
  readonly width = 3;
  contributed = 0;
  plans: ReplicaPlan[] = [];
  private job = '';
  private replicas: ScriptReplica[] = [];

  constructor(readonly remote = false) {}

  repays() {
    return true;
  }

  share<Result extends PointOutcome>(task: PoolTask, coordinator: Coordinator<Result>) {
    if (task.job.id !== this.job) {
      const plan = structuredClone(task.job.plan) as ReplicaPlan;
      this.plans.push(plan);
      this.replicas = [0, 1].map(
        () => new ScriptReplica(structuredClone(plan), builtInCommands, this.remote ? undefined : nodeFiles),
      );
      this.job = task.job.id;
    }
    try {
      for (const replica of this.replicas) replica.prepare(structuredClone(task.setting) as BatchSetting);
    } catch (error) {
      if (error instanceof ReplicationError) return { outcomes: [], refusal: error.message };
      throw error;
    }
    const outcomes: Result[] = [];
    for (let k = task.count - 2; k >= 0; k--) {
      const replica = this.replicas[k % 3];
      outcomes[k] = replica
        ? (structuredClone(replica.evaluate(rowsOf(task, k, k + 1))) as PointOutcome as Result)
        : coordinator.evaluate(k);
      if (replica) this.contributed++;
    }
    outcomes[task.count - 1] = coordinator.evaluate(task.count - 1);
    return { outcomes };
  }

  close() {}
}

/** Runs a script in this process, on a clock by which every point is slow. Gives all that a user could see. */
export function runWith(resources: Partial<ExecutionResources>, script: string, files: Record<string, string> = {}) {
  const host = testHost({ ...files, 'model.tcl': script });
  let time = 0;
  const session = new Session({ ...host, now: () => (time += 5) }, builtInCommands);
  Object.assign(session.part(ExecutionResources), resources);
  try {
    sourceFile(session.interp, 'model.tcl');
  } catch (thrown) {
    const error = asTclError(thrown);
    if (!error) throw thrown;
    host.errors += formatError(error);
  }
  session.close();
  closeChannels(session.interp);
  const written = readdirSync(host.directory, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => [name, readFileSync(join(host.directory, name), 'utf8')]);
  return { output: host.output, errors: host.errors, files: Object.fromEntries(written) };
}
