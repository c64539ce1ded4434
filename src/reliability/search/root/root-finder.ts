export interface RootHints {
  readonly guess: number;
  /** An estimate of df/dt, where there is one. */
  readonly slope?: number;
  /** The size of f, to which the tolerance is relative; |f(guess)| if not given. */
  readonly scale?: number;
}

export interface RootFinder {
  readonly name: string;
  /** A t at which f is zero, or undefined. t is a length in standard normal space; f is NaN where it has no value. */
  find(f: (t: number) => number, hints: RootHints): number | undefined;
}
