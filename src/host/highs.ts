import { HighsNeeded, provideHighs } from '../pareto/linear/highs';

/** Its WebAssembly lies beside the script, and takes a tenth of a second to load. */
export async function loadHighs(): Promise<void> {
  const { default: load } = await import('highs');
  provideHighs(await load());
}

/** Does some work, and does it again with HiGHS if it turns out to need that. Smooth models never load it. */
export async function withHighsOnDemand<T>(work: () => T): Promise<T> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof HighsNeeded)) throw error;
    await loadHighs();
    return work();
  }
}
