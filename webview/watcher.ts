/** Makes a function that says whether its arguments are other objects than on the call before. */
export function watcher(): (...inputs: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...inputs) => {
    const same = last?.length === inputs.length && inputs.every((input, index) => input === last?.[index]);
    last = inputs;
    return !same;
  };
}
