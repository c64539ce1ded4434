import type { SlotTable } from '../frame.js';
import { Text, toText, type Value } from '../value.js';

interface Entry {
  readonly kind: string;
  readonly layout: SlotTable;
  readonly epoch: number;
  readonly product: unknown;
}

const MOST_RECENT = 200;
const LONGEST_RECENT = 4096;

/**
 * What a value compiles to, as a `kind` of thing, for a layout; made anew when `epoch` has changed. The value keeps it
 * if it can. Otherwise the layout keeps it for a while.
 */
export function cached<Product>(
  kind: string,
  layout: SlotTable,
  value: Value,
  epoch: number,
  make: () => Product,
): Product {
  const isCurrent = (entry: Entry | undefined): entry is Entry =>
    entry?.kind === kind && entry.layout === layout && entry.epoch === epoch;
  const own = value instanceof Text ? (value.compiled as Entry | undefined) : undefined;
  if (isCurrent(own)) return own.product as Product;

  const text = toText(value);
  const isShared = !(value instanceof Text && value.origin) && text.length <= LONGEST_RECENT;
  let entry = isShared ? (layout.recent.get(text) as Entry | undefined) : undefined;
  if (!isCurrent(entry)) {
    entry = { kind, layout, epoch, product: make() };
    if (layout.recent.size >= MOST_RECENT) layout.recent.clear();
    if (isShared) layout.recent.set(text, entry);
  }
  if (value instanceof Text) value.compiled = entry;
  return entry.product as Product;
}
