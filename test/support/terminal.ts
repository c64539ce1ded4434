import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { bundle, scratchFolder } from './cli.js';
import { needs } from './tools.js';

/** Runs the built command in a real terminal: a tmux server of the test's own. */
export function openTerminal(args: string[], folder = scratchFolder()) {
  needs('tmux');
  const socket = join(scratchFolder(), 'tmux');
  const env = { ...process.env, TSEES_HISTORY: join(folder, 'history') };
  const tmux = (...words: string[]) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', socket, ...words], { encoding: 'utf8', cwd: folder, env });
  const shell = 'trap : INT; "$@"; echo "status $?"; stty -a | grep -o ".echo "; exec sleep 120';
  tmux('new-session', '-d', '-x', '120', '-y', '100', 'sh', '-c', shell, 'sh', process.execPath, bundle, ...args);
  onTestFinished(() => void tmux('kill-server'));
  const screen = () => tmux('capture-pane', '-p').trimEnd();
  /** Waits until the screen ends so. */
  const shows = (ending: string) =>
    expect.poll(() => screen().slice(-ending.length), { timeout: 20_000, interval: 20 }).toBe(ending);
  const press = (...keys: string[]) => void tmux('send-keys', ...keys);
  const type = (text: string) => press('-l', '--', text);
  return {
    screen,
    shows,
    press,
    type,
    /** Enters a line, and waits for this output and the next prompt. */
    async enter(line: string, output = '') {
      type(`${line}\r`);
      await shows(`${line}\n${output && `${output}\n`}tsees>`);
    },
  };
}
