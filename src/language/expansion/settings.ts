import { alternatives, Finding, quoted, replaceWith } from '../finding';
import type { Lines } from '../lines';
import type { Options } from '../model';
import { checkOption, isOptionName, OPTIONS } from '../options';
import { nearest } from '../spelling';
import type { OptionStatement, Text } from '../syntax/tree';
import type { Evaluator } from './evaluator';
import { Tensor } from './values';

/** The `option` statements. They are read last, when the number of objectives is known. */
export class Settings {
  readonly options: Options = {};
  private readonly setOn = new Map<string, number>();

  /** `objectives` is absent if errors hide their number. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly lines: Lines,
    private readonly objectives?: number,
  ) {}

  addOption(statement: OptionStatement): void {
    const { body } = statement;
    const option = statement.option as Text;
    const name = option.text;
    if (!isOptionName(name)) {
      const meant = nearest(name, Object.keys(OPTIONS));
      const advice = meant ? `Did you mean '${meant}'?` : `Choose ${alternatives(Object.keys(OPTIONS))}.`;
      throw new Finding(
        'option',
        option,
        `${quoted(name)} is not an option. ${advice}`,
        meant ? replaceWith(option, meant) : undefined,
      );
    }
    const earlier = this.setOn.get(name);
    if (earlier)
      throw new Finding(
        'option',
        option,
        `The option '${name}' is already set on line ${earlier}. Remove one of the two.`,
      );
    this.setOn.set(name, this.lines.lineOf(statement.start));
    const given =
      body.kind === 'text'
        ? body.text.toLowerCase()
        : this.evaluator.requireConstant(this.evaluator.outermost(body), body, 'An option');
    const value = given instanceof Tensor && given.shape.length === 1 ? [...given.numbers] : given;
    const complaint = checkOption(name, value, this.objectives);
    if (!complaint) return void Object.assign(this.options, { [name]: value });
    const meant = typeof value === 'string' ? nearest(value, OPTIONS[name].words) : undefined;
    throw new Finding(complaint.code, body, complaint.message, meant ? replaceWith(body, meant) : undefined);
  }
}
