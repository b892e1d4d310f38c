import { accessorText } from "../text/escape.js";

/** Where the walk is in its value. A formatter inside a hook goes on from the same place. */
export class Trail {
  /** The first `depth` keys lead to the value being read. */
  readonly path: PropertyKey[];
  depth: number;
  /** The objects being read, and the depth of each. One with no entry has its position as its depth. */
  readonly ancestors: object[];
  readonly depths: number[];

  constructor(path: PropertyKey[], depth: number, ancestors: object[], depths: number[]) {
    this.path = path;
    this.depth = depth;
    this.ancestors = ancestors;
    this.depths = depths;
  }

  /** Moves to `key` of the container that was opened last. */
  moveTo(key: PropertyKey): void {
    this.path[this.depth - 1] = key;
  }

  /** Adds an ancestor. If it is one already, gives the path at which it was met instead. */
  enter(value: object): string | undefined {
    const { ancestors, depths } = this;
    const count = ancestors.length;
    for (let index = 0; index < count; index++) {
      if (ancestors[index] === value) return this.pathText(depths[index] ?? index);
    }
    ancestors.push(value);
    if (this.depth !== count || count < depths.length) depths[count] = this.depth;
    return undefined;
  }

  backTo(depth: number, ancestorCount: number): void {
    this.depth = depth;
    while (this.ancestors.length > ancestorCount) this.ancestors.pop();
  }

  pathText(depth = this.depth): string {
    return `$${this.path.slice(0, depth).map(accessorText).join("")}`;
  }
}
