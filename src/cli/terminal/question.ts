import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Reply } from '../protocol.js';

/**
 * Waits for an answer to `gets stdin`, and returns a function that gives up waiting. readline-sync blocks until a line
 * comes, and no signal ends that, so it runs in a process that can be killed. It fails without a controlling
 * terminal, as under `su -c`.
 */
export function askQuestion(reply: (reply: Reply) => void, onFailure: () => void): () => void {
  const { spawn } = createRequire(import.meta.url)('node:child_process') as typeof import('node:child_process');
  const program = fileURLToPath(new URL('./ask.cjs', import.meta.url));
  const child = spawn(process.execPath, [program], { stdio: [0, 'pipe', 'ignore'] });
  const chunks: Buffer[] = [];
  child.stdout!.on('data', (chunk: Buffer) => chunks.push(chunk));
  child.on('close', (status, signal) => {
    if (status) onFailure();
    else reply(signal ? { kind: 'interrupted' } : { kind: 'lines', bytes: Buffer.concat(chunks) });
  });
  return () => void child.kill();
}
