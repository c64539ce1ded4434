import type { Interp } from '../interp.js';
import type { Variable } from '../variable.js';

/** The elements of `env` on Windows, where `Path` and `PATH` are one variable. Each keeps its first spelling. */
class CaselessElements extends Map<string, Variable> {
  private spelling(key: string): string {
    return [...this.keys()].find((known) => known.toUpperCase() === key.toUpperCase()) ?? key;
  }

  override get(key: string): Variable | undefined {
    return super.get(this.spelling(key));
  }

  override delete(key: string): boolean {
    return super.delete(this.spelling(key));
  }
}

export function defineEnvironment(interp: Interp): void {
  const { environment, platform } = interp.host;
  if (platform === 'win32') interp.globalFrame.lookup('env', true)!.elements = new CaselessElements();
  for (const [name, value] of Object.entries(environment)) {
    if (value !== undefined) interp.setVariable(`::env(${name})`, value);
  }
}
