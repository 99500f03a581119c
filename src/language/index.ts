import { check, toDiagnostic } from './checker';
import { inputsOf } from './inputs';
import type { Diagnostic, Model } from './model';
import { readProgram } from './program';
import { readContent, type ReadFile, Table, Tables } from './tables/tables';

export { decodeText } from './decode';
export { LIMITS } from './limits';
export {
  checkGrid,
  checkOption,
  checkOptions,
  checkWeights,
  type Complaint,
  gridPoints,
  normalizeWeights,
} from './options';
export type { ReadFile };

export interface CompileOptions {
  readFile?: ReadFile;
  /** Replacements for scalar `param`s. */
  set?: Record<string, number>;
}

export interface Compilation {
  /** Absent if any diagnostic is an error. */
  model?: Model;
  diagnostics: Diagnostic[];
  /** Every path that `csv`, `choose` or `fit` asked for, read or not. */
  tables: string[];
}

/** Text to a checked model. Never throws. */
export function compile(source: string, options: CompileOptions = {}): Compilation {
  const program = readProgram(source);
  const tables = new Tables((path) => new Table(readContent(options.readFile, path)));
  const checked = check(program, tables, options.set);
  const { findings, sound } = checked;
  const model = { ...checked.model, inputs: inputsOf(program, checked, tables) };
  const diagnostics = findings.map((finding) => toDiagnostic(program, finding));
  return { ...(sound && { model }), diagnostics, tables: tables.paths };
}
