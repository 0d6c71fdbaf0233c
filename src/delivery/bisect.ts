// Finds the changes with which a command fails, in few runs of it.

export interface Trials<Item, Failure> {
  /** Undefined if the command passes with just these. */
  readonly run: (items: readonly Item[]) => Promise<Failure | undefined>;
  readonly isNamedBy: (failure: Failure) => (item: Item) => boolean;
  /** Whether the runs are used up. */
  readonly isSpent: () => boolean;
}

export type Bisected<Item, Failure> =
  | { readonly failsWithNone: Failure }
  | {
      readonly culprits: ReadonlyMap<Item, Failure>;
      /** Those that had not been cleared when the runs were used up. */
      readonly doubtful: readonly Item[];
    };

/** `firstFailure` is that with all of the items. */
export async function bisect<Item, Failure>(
  items: readonly Item[],
  firstFailure: Failure,
  { run, isNamedBy, isSpent }: Trials<Item, Failure>,
): Promise<Bisected<Item, Failure>> {
  const cleared = new Set<Item>();
  const culprits = new Map<Item, Failure>();
  const open = (): Item[] => items.filter((item) => !cleared.has(item) && !culprits.has(item));
  /** Tries these on top of the cleared, and clears them too if that passes. */
  const attempt = async (more: readonly Item[]): Promise<Failure | undefined> => {
    const added = new Set(more);
    const result = await run(items.filter((item) => cleared.has(item) || added.has(item)));
    if (result === undefined) for (const item of more) cleared.add(item);
    return result;
  };

  let failure: Failure | undefined = firstFailure;
  while (failure !== undefined) {
    // The command fails with the cleared and the suspects together.
    let suspects = open();
    const narrowTo = async (some: Item[]): Promise<void> => {
      const result = await attempt(some);
      suspects = result === undefined ? suspects.filter((item) => !cleared.has(item)) : some;
      failure = result ?? failure;
    };
    const isNamed = isNamedBy(failure);
    const unnamed = suspects.filter((item) => !isNamed(item));
    if (unnamed.length > 0 && unnamed.length < suspects.length) await narrowTo(unnamed);
    const failsWithNone = cleared.size + culprits.size === 0 ? await attempt([]) : undefined;
    if (failsWithNone !== undefined) return { failsWithNone };
    while (suspects.length > 1 && !isSpent()) await narrowTo(suspects.slice(0, suspects.length >> 1));
    if (suspects.length > 1) break;
    for (const culprit of suspects) culprits.set(culprit, failure);
    if (isSpent() || open().length === 0) break;
    failure = await attempt(open());
  }
  return { culprits, doubtful: open() };
}
