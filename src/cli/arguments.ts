import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import type { Scale } from '../language/model';
import type { TableQuery } from '../language/tables/short-model';
import type { Command as CommandName, Request } from '../api/request';

/** In place of the name of a file to write. */
export const STANDARD_OUTPUT = '-';

/** `objectives` and `where` are for a table. */
export interface Call extends Required<Omit<TableQuery, 'path'>> {
  file: string;
  request: Request;
  csv?: string;
  html?: string;
}

/** `help` is the answer to `--help` or `--version`. */
export type Parsed = { call: Call } | { help: string } | { error: string; usage?: string };

type Flags = Omit<Request, 'command' | 'lambdas' | 'within'> & {
  within?: string[];
  min?: string;
  max?: string;
  where?: string[];
  lambda?: number[][];
  json?: boolean;
  debug?: boolean;
  csv?: string;
  html?: string;
};

/** Stricter than `Number`, which takes the empty text for 0. */
function toNumber(text: string): number {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) && Number.isFinite(Number(text))
    ? Number(text)
    : NaN;
}

function refuse(expected: string): never {
  throw new InvalidArgumentError(`Expected ${expected}.`);
}

function positive(text: string, expected = 'a number above 0'): number {
  return toNumber(text) > 0 ? toNumber(text) : refuse(expected);
}

function count(text: string): number {
  return Number.isInteger(toNumber(text)) && toNumber(text) > 0 ? toNumber(text) : refuse('a whole number above 0');
}

function numbers(text: string, expected: string): number[] {
  const list = text.replace(/^\s*\[(.*)\]\s*$/, '$1').trim();
  // PowerShell passes 1,2,3 on as "1 2 3". A mixture is refused, since "0,5 0,5" may be two numbers or four.
  const values = list.split(list.includes(',') ? ',' : /\s+/).map(toNumber);
  return values.some(Number.isNaN) ? refuse(expected) : values;
}

function weights(text: string): number[] {
  return numbers(text, 'one weight for each objective, with commas between them, such as 0.3,0.7');
}

function scale(text: string): Scale {
  return text === 'none' || text === 'range'
    ? text
    : numbers(text, 'none, range, or one number for each objective, such as 10,0.5');
}

function assignment(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value = ''] = /^\s*([^=\s]+)\s*=(.*)$/.exec(text) ?? [];
  return Number.isNaN(toNumber(value)) ? refuse('NAME=NUMBER, such as n=30') : { ...earlier, [name]: toNumber(value) };
}

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

const flag = (syntax: string, description: string): Option => new Option(syntax, description);

const neighbourhoodFlags = (): Option[] => [
  flag('--shape <shape>', "the neighbourhood's shape").choices(['ellipsoid', 'ball', 'cassini']),
  flag('--size <number|auto>', "the neighbourhood's size").argParser((text) =>
    text === 'auto' ? text : positive(text, 'auto or a number above 0'),
  ),
  flag('--grid <m>', 'divisions of the grid of weights').argParser(count),
];

const exportFlags = (): Option[] => [
  flag('--csv <file>', 'also write the points as a table; - is standard output'),
  flag('--html <file>', 'also write a report that opens in a browser; - is standard output'),
];

/** The parser keeps each flag's values apart, and so would lose the order of the objectives. */
const tableFlags = (objectives: Call['objectives']): Option[] => [
  ...(['minimize', 'maximize'] as const).map((sense) =>
    flag(
      `--${sense.slice(0, 3)} <column>`,
      `for a table: a column to ${sense.replace('z', 's')}, by name or number (repeatable)`,
    ).argParser((column) => {
      if (column.trim() === '' || column.startsWith('--')) refuse("a column's name or number");
      objectives.push({ sense, column });
      return column;
    }),
  ),
  flag('--where <condition>', 'for a table: only rows such as "memory <= 8" (repeatable)').argParser(repeated),
];

const commonFlags = (): Option[] => [
  flag('--set <name=number>', 'replace a scalar param (repeatable)').argParser(assignment),
  flag('--scale <none|range|s1,s2,…>', 'what each objective is divided by').argParser(scale),
  flag('--starts <n>', 'starts for each solve of a problem that is not provably convex').argParser(count),
  flag('--time-limit <seconds>', 'stop then, with the best so far').argParser((text) => positive(text)),
  flag('--json', 'print one JSON object instead of a report'),
  flag('--debug', 'show where a fault in Snee itself happened'),
];

const COMMANDS: Record<CommandName, { summary: string; flags: () => Option[] }> = {
  check: { summary: "report a file's errors and warnings", flags: () => [] },
  at: {
    summary: 'solve for one set of weights or limits, with the Jacobian and the MCF',
    flags: () => [
      flag('--lambda <weights>', "such as 0.8,0.1,0.1; else the file's first `at`, else equal weights").argParser(
        (text, earlier) => (earlier ? refuse('--lambda once only: `at` solves for one point') : [weights(text)]),
      ),
      flag('--within <limits>', 'the best point within limits, such as "cost <= 8000" (repeatable)')
        .argParser(repeated)
        .conflicts('lambda'),
    ],
  },
  knee: {
    summary: 'find the knee, and recommend a fair compromise',
    flags: () => [
      flag('--method <method>', 'the search').choices(['auto', 'nelder-mead', 'direct']),
      flag('--start <weights>', 'where Nelder-Mead starts').argParser(weights),
      flag('--all', 'list every bulge of the front'),
      flag('--second-opinion', 'add the normal-boundary-intersection knee'),
      flag('--subfront', "add the knee's sub-front, and the MCM of every iteration"),
      ...neighbourhoodFlags(),
    ],
  },
  subfront: {
    summary: 'find the most-changing sub-front around some weights',
    flags: () => [
      flag('--lambda <weights>', 'a centre (repeatable)').argParser((text, earlier: number[][] = []) => [
        ...earlier,
        weights(text),
      ]),
      flag('--combine <how>', 'how several centres make one sub-front').choices(['union', 'centroid', 'mean']),
      ...neighbourhoodFlags(),
    ],
  },
  front: {
    summary: 'trace the whole front, with its concave stretches and pieces',
    flags: () => [
      flag('--points <n>', 'at most this many points (default: 100, or all of a table)').argParser(count),
      flag('--second-opinion', 'add the normal-boundary-intersection knee'),
    ],
  },
};

function toCall(
  command: CommandName,
  file: string,
  { lambda, within, json: _json, debug: _debug, min: _min, max: _max, where = [], csv, html, ...options }: Flags,
  objectives: Call['objectives'],
): Call {
  return {
    file,
    objectives,
    where,
    csv,
    html,
    request: { command, ...options, ...(lambda && { lambdas: lambda }), ...(within && { withinText: within }) },
  };
}

/** Looked for apart from the parser, since a faulty call is answered in JSON too. */
export function hasFlag(argv: string[], name: '--json' | '--debug'): boolean {
  const end = argv.indexOf('--');
  return (end < 0 ? argv : argv.slice(0, end)).includes(name);
}

export function parseArguments(argv: string[]): Parsed {
  let printed = '';
  let call: Call | undefined;
  const objectives: Call['objectives'] = [];
  const print = (text: string): void => void (printed += text);
  const program = new Command('snee')
    .description('Finds a fair compromise between the objectives of a .moo file, or the columns of a table.')
    .version(version)
    .addOption(flag('--json', 'also taken before the command').hideHelp())
    .exitOverride()
    .configureOutput({ writeOut: print, writeErr: print, outputError: () => undefined })
    .addHelpText(
      'after',
      '\nExamples:\n  snee knee beam.moo\n' +
        '  snee knee trials.csv --max accuracy --min latency_ms --where "memory <= 8"\n' +
        '\nExit status: 0 solved or clean, 1 not solved, 2 a faulty file or call.',
    );
  for (const name of Object.keys(COMMANDS) as CommandName[]) {
    const command = program
      .command(name)
      .description(COMMANDS[name].summary)
      .argument('<file>', 'a .moo file, or a table: .csv, .tsv, .txt, .xlsx or book.xlsx#Sheet');
    for (const option of [
      ...tableFlags(objectives),
      ...COMMANDS[name].flags(),
      ...(name === 'check' ? [] : exportFlags()),
      ...commonFlags(),
    ])
      command.addOption(option);
    command.action((file: string, flags: Flags) => void (call = toCall(name, file, flags, objectives)));
  }
  try {
    program.parse(argv, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return { help: printed };
    if (error.code !== 'commander.help') return { error: error.message.replace(/^error: /, '').replaceAll('\n', ' ') };
  }
  return call ? { call } : { error: `name a command: ${Object.keys(COMMANDS).join(', ')}`, usage: printed };
}
