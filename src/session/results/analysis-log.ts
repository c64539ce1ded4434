import type { AnalysisRecord } from '../../report/record.js';
import type { Value } from '../../tcl/index.js';

/** Every analysis that the session has run, in order. */
export class AnalysisLog {
  readonly records: AnalysisRecord[] = [];
  /** For each entry of a record, the dict that the script got. */
  readonly returned = new Map<AnalysisRecord, readonly Value[]>();
  /** Off when nobody will read the log, so that memory stays flat in a loop of analyses. */
  enabled = true;

  add(record: AnalysisRecord): void {
    if (this.enabled) this.records.push(record);
  }

  noteReturned(record: AnalysisRecord, dicts: readonly Value[]): void {
    if (this.enabled) this.returned.set(record, dicts);
  }
}
