const PAUSE_MILLISECONDS = 400;

/**
 * Repeats `look` with a pause in between. Unlike a watcher on a folder, polling follows links, and survives folders
 * that come and go, network drives and `files.watcherExclude`. Node's `watchFile` would miss a change made before it
 * began, and in VS Code it throws on a UNC path whose server is not allowed.
 */
export function poll(look: () => unknown): { dispose(): void } {
  let timer: NodeJS.Timeout | undefined;
  const next = (): void => {
    timer = setTimeout(async () => {
      try {
        await look();
      } finally {
        if (timer) next();
      }
    }, PAUSE_MILLISECONDS).unref();
  };
  next();
  return {
    dispose() {
      clearTimeout(timer);
      timer = undefined;
    },
  };
}
