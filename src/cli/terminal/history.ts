import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { systemCode } from '../../base/system-error.js';

export const HISTORY_SIZE = 1000;

/** A prompt works without its history, so a file that cannot be used is passed over. */
function withHistoryFile<T>(use: (path: string) => T): T | undefined {
  try {
    return use(process.env.TSEES_HISTORY ?? join(homedir(), '.tsees_history'));
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
    return undefined;
  }
}

/** The lines of earlier runs, newest first. */
export function loadHistory(): string[] {
  const load = (path: string): string[] => {
    const lines = readFileSync(path, 'utf8').split('\n').filter(Boolean);
    const kept = lines.slice(-HISTORY_SIZE);
    if (lines.length > 2 * HISTORY_SIZE) writeFileSync(path, `${kept.join('\n')}\n`);
    return kept.reverse();
  };
  return withHistoryFile(load) ?? [];
}

/** Each line is appended at once, so that neither a crash nor a second prompt loses any. */
export function addToHistory(line: string): void {
  withHistoryFile((path) => appendFileSync(path, `${line}\n`, { mode: 0o600 }));
}
