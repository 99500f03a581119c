import { compile, type Compilation, type ReadFile } from '../language';
import { type Content, remembered, sameContent } from '../language/memory';
import { Session } from './session';

export interface Source {
  text: string;
  readFile?: ReadFile;
}

export interface Loaded extends Compilation {
  session?: Session;
  /** The tables as they were when it was compiled. */
  contents: Map<string, Content>;
}

/** Compiles sources, and keeps the last few for as long as their text and their tables stay the same. */
export class Sources {
  private readonly entries = new Map<string, Loaded>();

  load({ text, readFile }: Source, set: Record<string, number> | undefined): Loaded {
    const key = `${JSON.stringify([set ?? {}, readFile !== undefined])}${text}`;
    for (const [path, content] of this.entries.get(key)?.contents ?? []) {
      if (readFile && !sameContent(content, readFile(path))) this.entries.delete(key);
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
