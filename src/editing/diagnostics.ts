import { toDiagnostic } from '../language/checker';
import { analyse } from './analysis';
import type { Checkup, Document } from './types';

export function diagnostics(document: Document): Checkup {
  const { program, findings, tables } = analyse(document);
  return { diagnostics: findings.map((finding) => toDiagnostic(program, finding)), tables };
}
