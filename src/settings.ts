/** How runs use this computer. That is for its user to say, and never for a project, since it names programs to run. */
import { InputError } from './errors.ts';

export const MOST_THREADS = 64;
export const DEFAULT_LAUNCHER = 'mpiexec -n {ranks}';

/** Each is absent where the default is wanted. */
export interface Settings {
  readonly threads?: number;
  /** The program that starts PETSc's ranks, and its arguments, in which `{ranks}` stands for their number. */
  readonly launcher?: readonly string[];
  /** The Python that has petsc4py. */
  readonly python?: string;
}

export type SettingName = keyof Settings;
/** As they were typed. A blank one is not set. */
export type SettingTexts = Partial<Record<SettingName, string>>;

const VARIABLES = { threads: 'UZAWA_THREADS', launcher: 'UZAWA_LAUNCHER', python: 'UZAWA_PYTHON' };
export const SETTING_NAMES = Object.keys(VARIABLES) as SettingName[];

const PARSERS = { threads: parseThreads, launcher: parseLauncher, python: (text: string) => text };

/** What is wrong with the text of a setting, if anything. */
export function whyNotSetting(name: SettingName, text: string): string | undefined {
  try {
    parseSettings({ [name]: text });
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Takes each setting from the first source that has it. */
export function parseSettings(...sources: SettingTexts[]): Settings {
  const entries = SETTING_NAMES.flatMap((name) => {
    const text = sources.map((source) => source[name]?.trim()).find(Boolean);
    if (text && /\p{Cc}/u.test(text.replaceAll('\t', ' ')))
      throw new InputError('It has a line break or another control character. Remove that.');
    return text ? [[name, PARSERS[name](text)] as const] : [];
  });
  return Object.fromEntries(entries);
}

/** The settings that environment variables make, checked. */
export function settingsInEnvironment(variables: Record<string, string | undefined>): SettingTexts {
  const texts: SettingTexts = {};
  for (const name of SETTING_NAMES) {
    const text = variables[VARIABLES[name]];
    if (!text) continue;
    const fault = whyNotSetting(name, text);
    if (fault) throw new InputError(`The environment variable ${VARIABLES[name]} is '${text}'. ${fault}`);
    texts[name] = text;
  }
  return texts;
}

function parseThreads(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_THREADS) return Number(text);
  throw new InputError(`Give a whole number of threads from 1 to ${MOST_THREADS}.`);
}

/** Splits at spaces outside quotes. No shell sees it, so nothing else is special: not even Windows' backslashes. */
export function parseLauncher(text: string): string[] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(text.replace(quoted, '')))
    throw new InputError('A quote is not closed. Close or remove it.');
  const words = (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(quoted, '$1$2'));
  const unknown = text.match(/\{(?!ranks\})\w*\}/)?.[0];
  if (unknown) throw new InputError(`${unknown} stands for nothing. Write {ranks} for the number of ranks.`);
  if (!words[0]) throw new InputError(`It must start with a program, as in '${DEFAULT_LAUNCHER}'.`);
  return words;
}
