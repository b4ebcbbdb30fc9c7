// The shape of the call tree, which all requests share. Their figures are in `activity.ts`.
import type { SourceLine } from "../model/profile.js";

/** Functions that call one another freely can be reached in more ways than there is memory for. */
const MOST_PATHS = 20_000;
const DEEPEST = 60;

/** There is one object for each place, so they compare by identity. */
export interface RecordedPlace extends SourceLine {
  /** Whose running time it is if no sample says: a package, `""` for the user's code, or nobody's. */
  readonly owner?: string;
  readonly callee?: string;
  /** It only hands a request on to what a framework has next, so no time of that is this line's. */
  readonly handsOn?: boolean;
  isPartlyCounted?: boolean;
  /** A library's function that has so far never made its caller wait. */
  isSynchronous?: boolean;
}

export function unplaced(text: string): RecordedPlace {
  return { kind: "unplaced", text, file: "", line: 0, function: "" };
}

/** A place, and the calls that led to it. */
export class Path {
  /** For `Activity`, which visits each path once in a round. */
  round = 0;
  readonly #children = new Map<RecordedPlace, Path>();
  readonly #depth: number;
  readonly #tree: { readonly root: Path; size: number };

  constructor(
    readonly place: RecordedPlace,
    readonly parent?: Path,
  ) {
    this.#depth = parent ? parent.#depth + 1 : 0;
    this.#tree = parent ? parent.#tree : { root: this, size: 0 };
    this.#tree.size++;
  }

  get root(): Path {
    return this.#tree.root;
  }

  child(place: RecordedPlace): Path {
    return this.#children.get(place) ?? this.#addChild(place);
  }

  /** This path, or the one above it, that ends in the place. */
  find(place: RecordedPlace): Path | undefined {
    return this.place === place ? this : this.parent?.find(place);
  }

  #addChild(place: RecordedPlace): Path {
    // Recursion comes back to where it began, however deep it goes.
    const earlier = this.find(place);
    const isFull = this.#tree.size >= MOST_PATHS || this.#depth >= DEEPEST;
    if (!earlier && isFull && this.parent) return this.root.child(place);
    const child = earlier ?? new Path(place, this);
    this.#children.set(place, child);
    return child;
  }
}
