/** How a computation speaks to whoever runs it, without knowing of consoles or scripts. */
export interface Monitor {
  /** Something is probably wrong, but there is a result. An error under `--strict`. */
  warn(message: string): void;
  /** We made a choice that the user should know of. */
  notice(message: string): void;
  /** Called often by long loops. Throws Interrupted after Ctrl-C. */
  poll(): void;
}

export const silentMonitor: Monitor = { warn() {}, notice() {}, poll() {} };
