import { type ComponentChoice, parseRecord, type RecordFile } from '../base/records/record-file.js';

/** In characters: about a hundred long records. */
const MOST_TEXT = 1 << 24;

/** The records that were read lately. A study reads the same file for each run, and parsing it can cost more than the run. */
export class RecordCache {
  private readonly known = new Map<string, { readonly text: string; readonly record: RecordFile }>();
  private size = 0;

  parse(text: string, name: string, choice: ComponentChoice = {}): RecordFile {
    const key = JSON.stringify([name, choice.component, choice.column]);
    let entry = this.known.get(key);
    if (entry?.text !== text) {
      entry = { text, record: parseRecord(text, name, choice) };
      if ((this.size += text.length) > MOST_TEXT) {
        this.known.clear();
        this.size = text.length;
      }
      this.known.set(key, entry);
    }
    return { ...entry.record, values: entry.record.values.slice() };
  }
}
