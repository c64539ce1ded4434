import type { Host } from '../base/host.js';
import type { Outlet } from '../fem/recorders/outlet.js';

/** The copy of the console that `logFile` asks for. */
export class ConsoleLog {
  private outlet: Outlet | undefined;
  private echo = true;

  /** The same host, with its console passing through the log. */
  watch(host: Host): Host {
    const passes = (text: string): boolean => {
      this.outlet?.append(asBytes(text));
      return this.echo;
    };
    return {
      ...host,
      writeOutput: (text) => void (passes(text) && host.writeOutput(text)),
      writeError: (text) => void (passes(text) && host.writeError(text)),
    };
  }

  start(outlet: Outlet, echo: boolean): void {
    this.outlet = outlet;
    this.echo = echo;
  }

  flush(): void {
    this.outlet?.flush('');
  }
}

/** The bytes of a text in UTF-8, one to a character, as an Outlet takes them. */
export function asBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}
