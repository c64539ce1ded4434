// Reads the recorders' row buffers. It has a bundle of its own, which the command's main thread loads when rows wait.
import type { FileSystem } from '../base/host.js';
import { nodeFiles } from '../base/node-files.js';
import { systemCode, systemError } from '../base/system-error.js';
import { layoutOf, summaryText } from '../fem/recorders/layouts.js';
import type { OutletLabel } from '../fem/recorders/outlet.js';
import { extendFile, RowBuffer } from '../fem/recorders/row-buffer.js';

/** Writes the rows that wait in a buffer. Those that cannot be written stay there, and their own thread reports why. */
export function saveRows(memory: SharedArrayBuffer, files: FileSystem = nodeFiles): void {
  try {
    new RowBuffer(memory).save((label, end, bytes, summary) => {
      const { path, layout: choice } = JSON.parse(label) as OutletLabel;
      // A pipe could block this thread, which must stay free for signals.
      if (files.status(path)?.type !== 'file') throw systemError('ESPIPE');
      const layout = choice && layoutOf(...choice);
      extendFile(files, path, end, bytes, layout ? summaryText(layout, summary) + layout.footer : '');
    });
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
  }
}
