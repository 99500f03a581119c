import { BUILTINS } from '../language/builtins';
import { offsetOf, programOf } from './analysis';
import { argumentsOf, commentOn, declarationOf } from './declarations';
import { codeBlock, literal, paragraphs } from './markdown';
import { surroundingsOf, visibleAt } from './surroundings';
import type { Document, Position, Signature } from './types';

function signatureOf(name: string, args: readonly string[], argument: number, documentation: string): Signature {
  let start = name.length + 1;
  const parameters = args.map(({ length }): [number, number] => [start, (start += length + 2) - 2]);
  const activeParameter = args.at(-1) === '…' ? Math.min(argument, args.length - 1) : argument;
  return { label: `${name}(${args.join(', ')})`, parameters, activeParameter, documentation };
}

export function signatureHelp(document: Document, position: Position): Signature | undefined {
  const program = programOf(document);
  const offset = offsetOf(program, position);
  const { statement, current, brackets } = surroundingsOf(program, offset);
  if (current?.kind === 'comment') return undefined;
  const visible = visibleAt(program, statement, offset);
  for (const { callee, argument } of brackets.reverse()) {
    if (!callee || (statement && 'name' in statement && statement.name?.start === callee.start)) continue;
    const own = visible.find(({ name }) => name.text === callee.text);
    if (own?.role === 'function') {
      const documentation = paragraphs(literal(commentOn(program, own)), codeBlock(declarationOf(program, own)));
      return signatureOf(callee.text, argumentsOf(own), argument, documentation);
    }
    const builtin = own ? undefined : BUILTINS.get(callee.text);
    if (builtin?.args.length) return signatureOf(callee.text, builtin.args, argument, literal(builtin.description));
  }
  return undefined;
}
