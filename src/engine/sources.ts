import { compile, type Compilation, type ReadFile } from '../language';
import { remembered, Session } from '../snee/session';

export interface Source {
  text: string;
  readFile?: ReadFile;
}

type Content = ReturnType<ReadFile>;

export interface Loaded extends Compilation {
  session?: Session;
}

interface Entry extends Loaded {
  /** The tables as they were when it was compiled. */
  contents: Map<string, Content>;
}

function isSame(a: Content, b: Content | undefined): boolean {
  if (!b || 'error' in a || 'error' in b)
    return JSON.stringify('error' in a && a) === JSON.stringify(b && 'error' in b && b);
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** Compiles sources, and keeps the last few for as long as their text and their tables stay the same. */
export class Sources {
  private readonly entries = new Map<string, Entry>();

  load({ text, readFile }: Source, set: Record<string, number> | undefined): Loaded {
    const key = `${JSON.stringify([set ?? {}, readFile !== undefined])}${text}`;
    for (const [path, content] of this.entries.get(key)?.contents ?? []) {
      if (!isSame(content, readFile?.(path))) this.entries.delete(key);
    }
    return remembered(this.entries, key, () => {
      const contents = new Map<string, Content>();
      const recording =
        readFile &&
        ((path: string): Content => {
          const content = readFile(path);
          contents.set(path, content);
          return content;
        });
      const compilation = compile(text, { readFile: recording, set });
      return { ...compilation, session: compilation.model && new Session(compilation.model), contents };
    });
  }

  clear(): void {
    this.entries.clear();
  }
}
