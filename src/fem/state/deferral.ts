/** A component that can leave part of its trial state unwritten while a step iterates. */
export interface Lagging {
  /** Writes that part for the last trial, unless it has. */
  catchUp(): void;
}

/** Collects the components that lag during a step's iterations, so that they write their state once, at its end. */
export class Deferral {
  /** Counts the steps while one iterates, and is 0 otherwise. */
  round = 0;
  /** The count of steps so far. */
  rounds = 0;
  private readonly lagging: Lagging[] = [];
  private count = 0;

  begin(): void {
    this.round = ++this.rounds;
    this.count = 0;
  }

  /** A component joins once in a round. */
  join(component: Lagging): void {
    this.lagging[this.count++] = component;
  }

  /** The next update is likely the last, so components may as well write their state in it. */
  nearEnd(): void {
    this.round = 0;
  }

  /** The iterations have converged. */
  finish(): void {
    this.round = 0;
    for (let i = 0; i < this.count; i++) this.lagging[i].catchUp();
  }

  /** The step has failed, and will be reverted. */
  cancel(): void {
    this.round = 0;
  }
}
