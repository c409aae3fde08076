// Two helps for a command: `--help` has examples and what most people need, and `--help-all` has every flag.
import { type Command, Help, type Option } from 'commander';

interface ShortHelp {
  /** They go first. */
  readonly examples?: string;
  /** The flags of the short help, each with its shorter line. Without it, all but those for the input. */
  readonly common?: Readonly<Record<string, string>>;
  /** What follows the flags in the long help. */
  readonly more?: string;
}

/** The groups that every command which reads an instance shares. */
const OF_THE_INPUT = /^(Input|Tables|Rules)\b/;

export function withShortHelp(
  command: Command,
  { examples, common, more }: ShortHelp = {},
): Command {
  let showsAll = false;
  const base = new Help();
  const lineOf = ({ long = '' }: Option): string | undefined =>
    showsAll ? undefined : common?.[long];
  const isCommon = (option: Option): boolean =>
    option.long?.startsWith('--help') ||
    (common ? !!lineOf(option) : !OF_THE_INPUT.test(option.helpGroupHeading ?? ''));
  return command
    .optionsGroup('Options:')
    .option('--help-all', 'show every flag')
    .on('option:help-all', () => {
      showsAll = true;
      command.help();
    })
    .configureHelp({
      visibleOptions: (shown) =>
        base.visibleOptions(shown).filter((option) => showsAll || isCommon(option)),
      optionDescription: (option) => lineOf(option) ?? base.optionDescription(option),
    })
    .addHelpText('before', () => (examples ? `${examples}\n` : ''))
    .addHelpText('after', () => (showsAll && more ? `\n${more}` : ''));
}
