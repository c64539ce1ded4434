export interface XmlTag {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, number | string>>;
}

/** The columns that one node, element or pair of nodes gives to a row. */
export interface Probe {
  /** How a label names it: `node 3`. */
  readonly subject: string;
  readonly labels: readonly string[];
  /** The XML elements around its labels, outermost first. */
  readonly xml: readonly XmlTag[];
  /** Writes one value per label, from `at` on. */
  read(row: Float64Array, at: number): void;
}
