import type { Keyword } from '../language/syntax/keywords';

export interface Snippet {
  label: string;
  detail: string;
  text: string;
}

export const KEYWORD_HELP: Record<Keyword, { summary: string; example: string }> = {
  problem: { summary: "The problem's title, for the panel and for reports.", example: 'problem "Two-bar truss"' },
  set: {
    summary: 'Labels for the entries of arrays, listed or read from a table.',
    example: 'set Plant = {coal, gas, "offshore wind"}',
  },
  param: { summary: 'A constant: a number, a list, a matrix or data from a table.', example: 'param load "kN" = 20' },
  var: {
    summary: 'A quantity to decide, with its unit, bounds and start. It is continuous, integer, binary or listed.',
    example: 'var height "m" in [1, 3] start 2\nvar teeth integer in [12, 60]\nvar gauge in {0.8, 1, 1.5}',
  },
  choose: {
    summary: 'One row of a table to decide on. Its columns follow a dot.',
    example: 'choose steel from "grades.csv"\nminimize mass = steel.density * volume',
  },
  let: { summary: 'A name for a formula, or a function.', example: 'let area(r) = pi * r^2' },
  minimize: { summary: 'An objective to make small.', example: 'minimize cost "$" = dot(price, x)' },
  maximize: { summary: 'An objective to make large.', example: 'maximize gain "%" = dot(expected, share)' },
  'subject to': {
    summary: 'A constraint, with <=, >= or ==. Its label is optional.',
    example: 'subject to budget: sum(x) <= 100',
  },
  at: {
    summary: 'A point to inspect, by its weights or by limits on objectives. With a name, it is a candidate.',
    example: 'at λ = [0.3, 0.7]\nat "Plan B" cost <= 8000',
  },
  option: {
    summary: 'A setting of the method: scale, method, shape, size, grid or starts.',
    example: 'option scale = range',
  },
};

export const KIND_HELP = {
  integer: 'It takes whole numbers only. Its bounds are rounded inwards.',
  binary: 'It is 0 or 1: a decision of no or yes.',
} as const;

export const STATEMENT_SNIPPETS: readonly Snippet[] = [
  { label: 'problem "…"', detail: 'Title', text: 'problem "${1:Title}"' },
  { label: 'set … = {…}', detail: 'Labels', text: 'set ${1:Name} = {${2:first, second}\\}' },
  { label: 'set … = csv(…)', detail: 'Labels from a table', text: 'set ${1:Name} = csv("$2", "$3")' },
  { label: 'param … = …', detail: 'Constant', text: 'param ${1:name} = ${2:1}' },
  {
    label: 'param …[i in 1..n]',
    detail: 'Constants by formula',
    text: 'param ${1:name}[${2:i} in 1..${3:n}] = ${4:${2:i}}',
  },
  { label: 'param … = csv(…)', detail: 'Column of a table', text: 'param ${1:name} = csv("$2", "$3")' },
  { label: 'var … in [lo, hi]', detail: 'Variable with bounds', text: 'var ${1:x} in [${2:0}, ${3:1}]' },
  { label: 'var …[n]', detail: 'Vector of variables', text: 'var ${1:x}[${2:n}] >= ${3:0}' },
  { label: 'var … integer in [lo, hi]', detail: 'Whole number', text: 'var ${1:count} integer in [${2:0}, ${3:10}]' },
  { label: 'var … binary', detail: 'Yes or no', text: 'var ${1:open} binary' },
  { label: 'var … in {…}', detail: 'One of some values', text: 'var ${1:gauge} in {${2:1, 2, 5}\\}' },
  { label: 'choose … from "…"', detail: 'Row of a table', text: 'choose ${1:item} from "$2"' },
  { label: 'let … = …', detail: 'Named formula', text: 'let ${1:name} = $0' },
  { label: 'let …(t) = …', detail: 'Function', text: 'let ${1:name}(${2:t}) = $0' },
  { label: 'minimize … = …', detail: 'Objective', text: 'minimize ${1:cost} = $0' },
  { label: 'maximize … = …', detail: 'Objective', text: 'maximize ${1:gain} = $0' },
  { label: 'subject to …: …', detail: 'Labelled constraint', text: 'subject to ${1:label}: ${2:x} <= ${3:1}' },
  {
    label: 'subject to …[k in 1..n]: …',
    detail: 'One constraint for each index',
    text: 'subject to ${1:label}[${2:k} in 1..${3:n}]: $0',
  },
  { label: 'option scale = range', detail: 'Make the knee free of units', text: 'option scale = range' },
];

export const EXPRESSION_SNIPPETS: readonly Snippet[] = [
  {
    label: 'if … then … else …',
    detail: 'One of two formulas',
    text: 'if ${1:i > 1} then ${2:1} else ${3:0}',
  },
  { label: 'fit("…", "…", …)', detail: 'Quadratic through a table of runs', text: 'fit("$1", "$2", $3)' },
  { label: 'sum(… for i in 1..n)', detail: 'Sum over an index', text: 'sum(${3:x[${1:i}]} for ${1:i} in 1..${2:n})' },
  {
    label: 'prod(… for i in 1..n)',
    detail: 'Product over an index',
    text: 'prod(${3:x[${1:i}]} for ${1:i} in 1..${2:n})',
  },
];
