import { createRequire } from 'node:module';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

/** In milliseconds. */
const INTERVAL = 500;

/** Keeps recorders' files up to date from the main thread, whatever the interpreters' threads are doing. */
export class WaitingRows {
  private readonly ports: MessagePort[] = [];
  private readonly buffers: SharedArrayBuffer[] = [];

  constructor() {
    setInterval(() => this.save(), INTERVAL).unref();
  }

  /** A port on which a thread sends the memory of each new buffer. Sending does not wake this thread. */
  newPort(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    this.ports.push(port1);
    return port2;
  }

  save(): void {
    const { ports, buffers } = this;
    for (const port of ports)
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) buffers.push(got.message);
    if (buffers.length === 0) return;
    type Writer = typeof import('./background-writer.js');
    const { saveRows } = createRequire(import.meta.url)('./rows.cjs') as Writer;
    for (const memory of buffers) saveRows(memory);
  }
}
