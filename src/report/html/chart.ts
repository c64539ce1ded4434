// What the page's script is told to plot. All text in it is plain.

type Numbers = readonly number[];

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  /** Whether it counts something, so that its ticks are whole numbers. */
  readonly whole?: boolean;
  readonly range?: readonly [number, number];
  /** The names of the rows of a chart of bars, from the top. */
  readonly rows?: readonly string[];
}

interface Named {
  /** A series without a name stays out of the legend. */
  readonly name?: string;
  /** A place in the palette; by default the series's own. */
  readonly colour?: number;
}

export interface LineTrace extends Named {
  /** `marked` is a line through its points, and `columns` are bars that touch. */
  readonly kind: 'line' | 'marked' | 'dashed' | 'points' | 'columns';
  readonly x: Numbers;
  readonly y: Numbers;
}

export interface BandTrace extends Named {
  readonly kind: 'band';
  readonly x: Numbers;
  readonly low: Numbers;
  readonly high: Numbers;
}

/** One horizontal bar for each row, from `base` to its value. */
export interface Bars extends Named {
  readonly kind: 'bars';
  readonly values: Numbers;
  readonly base?: number;
  readonly errors?: Numbers;
}

/** Contours of `z[row][column]`, with the zero line drawn heavily. */
export interface Contours extends Named {
  readonly kind: 'contours';
  readonly x: Numbers;
  readonly y: Numbers;
  readonly z: readonly Numbers[];
}

export type ChartSeries = LineTrace | BandTrace | Bars | Contours;

export interface Chart {
  readonly title: string;
  /** A remark under the title. */
  readonly note?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly ChartSeries[];
  /** Whether the bars of a row share one line. */
  readonly overlay?: boolean;
  /** Lines across the plot, at a value of x or of y. */
  readonly rules?: readonly { readonly axis: 'x' | 'y'; readonly at: number; readonly label?: string }[];
}
