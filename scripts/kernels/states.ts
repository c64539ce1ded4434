// Prints the JavaScript that turns a law's state into an object and back, for when the law runs as TypeScript.
import type { StateLayout } from '../../src/kernels/kernel.js';

/** A StateCopier. Arrays within the state are views, so only its plain numbers are written back. */
export function printCopier(layout: StateLayout): string {
  const writes: string[] = [];
  let offset = 0;
  const literal = (fields: StateLayout, path: string): string => {
    const values = fields.map(([name, size]) => {
      const field = /^\d/.test(name) ? `${path}[${name}]` : `${path}.${name}`;
      if (typeof size !== 'number') return `${name}: ${literal(size, field)}`;
      const at = `i + ${offset}`;
      offset += size;
      if (size !== 1) return `${name}: a.subarray(${at}${size === 0 ? '' : `, i + ${offset}`})`;
      writes.push(`a[${at}] = ${field};`);
      return `${name}: a[${at}]`;
    });
    return `{ ${values.join(', ')} }`;
  };
  const read = literal(layout, 's');
  return `{ size: ${offset}, read(a, i) { return ${read}; }, write(s, a, i) { ${writes.join(' ')} } }`;
}
