import type { FileSystem } from '../../../base/host.js';
import { systemReason } from '../../../base/system-error.js';

/** Beyond this a file would cost more time and memory than the run's end should. */
const MOST_BYTES = 200 * 2 ** 20;

function fromBinary(bytes: Uint8Array, width: number): Float64Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const stride = 8 * width + 1;
  const length = Math.floor(bytes.length / stride);
  return Array.from({ length: width }, (_, column) =>
    Float64Array.from({ length }, (_, row) => view.getFloat64(row * stride + 8 * column, true)),
  );
}

/** Lines that do not start with a number are passed over, which takes care of XML's tags. */
function fromText(bytes: Uint8Array, width?: number): Float64Array[] {
  const lines = new TextDecoder('latin1').decode(bytes).match(/^[ \t]*[-+]?(?:[\d.]|nan|inf).*/gim) ?? [];
  const words = (line = ''): string[] => line.trim().split(/[\s,]+/);
  const columns = Array.from({ length: width ?? words(lines[0]).length }, () => new Float64Array(lines.length));
  lines.forEach((line, row) => {
    const values = words(line);
    columns.forEach((column, i) => (column[row] = Number(values[i])));
  });
  return columns;
}

/** The columns of a recorder's file, or why they cannot be had. */
export function readColumns(files: FileSystem, path: string, format?: string, width?: number): Float64Array[] | string {
  try {
    const status = files.status(path);
    if (status?.type !== 'file') return 'it is no longer there';
    if (status.size > MOST_BYTES) return `it is larger than ${MOST_BYTES / 2 ** 20} MB`;
    const bytes = files.readFile(path);
    const columns = format === 'binary' && width ? fromBinary(bytes, width) : fromText(bytes, width);
    return width !== 0 && columns[0].length > 0 ? columns : 'it is empty';
  } catch (error) {
    return systemReason(error);
  }
}
