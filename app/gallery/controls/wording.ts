// The kit's messages as texts that can be typed. One that takes values is written with `{1}` and `{2}` for them.
import { en, es, zh, type MessageOverrides } from '../../../components';

export const LANGUAGES = { en, es, zh };
type Language = keyof typeof LANGUAGES;

/** Typed texts, under names such as `en.lookup.nobody`. */
export type Wording = Record<string, string>;

export interface Message {
  /** As in `Wording`. */
  key: string;
  section: string;
  name: string;
  text: string;
  /** For a message that is a function. */
  places?: string[];
}

const PLACE = /\{(\d)\}/g;

/** Nothing for a function that works on its values, as one that formats a date or joins a list does. */
function asText(message: unknown): Pick<Message, 'text' | 'places'> | undefined {
  if (typeof message === 'string') return { text: message };
  try {
    const text = (message as (...values: string[]) => string)('{1}', '{2}', '{3}');
    const places = [...new Set(text.match(PLACE))].sort();
    return places.length > 0 && text !== '{1}' ? { text, places } : undefined;
  } catch {
    return undefined;
  }
}

export function messagesOf(language: Language): Message[] {
  return Object.entries(LANGUAGES[language]).flatMap(([section, messages]) =>
    Object.entries(messages as object).flatMap(([name, message]) => {
      // `language` is a tag for the server, which nobody reads.
      const written = name === 'language' ? undefined : asText(message);
      return written ? [{ key: `${language}.${section}.${name}`, section, name, ...written }] : [];
    }),
  );
}

export function isSaidIn(pageText: string, { text }: Message): boolean {
  return text.split(/\{\d\}/).every((piece) => pageText.includes(piece));
}

function bySection<Value>(
  language: Language,
  wording: Wording,
  valueOf: (typed: string, message: Message) => Value,
): Record<string, Record<string, Value>> {
  const sections: Record<string, Record<string, Value>> = {};
  for (const message of messagesOf(language)) {
    const typed = wording[message.key];
    if (typed) (sections[message.section] ??= {})[message.name] = valueOf(typed, message);
  }
  return sections;
}

export function toMessages(language: Language, wording: Wording): MessageOverrides {
  return bySection(language, wording, (typed, { places }) =>
    places ? (...values: unknown[]) => typed.replace(PLACE, (_, at: string) => [values[Number(at) - 1]].join()) : typed,
  );
}

function toExpression(typed: string, { places }: Message): string {
  if (!places) return JSON.stringify(typed);
  const count = Number(places.at(-1)![1]);
  const template = typed
    .replace(/[`\\$]/g, '\\$&')
    .replace(PLACE, (_, at: string) => (Number(at) >= 1 && Number(at) <= count ? `\${value${at}}` : ''));
  return `(${Array.from({ length: count }, (_, at) => `value${at + 1}`).join(', ')}) => \`${template}\``;
}

function toDeclaration(name: string, language: Language, wording: Wording): string {
  const sections = Object.entries(bySection(language, wording, toExpression)).flatMap(([section, messages]) => [
    `  ${section}: {`,
    ...(language === 'en' ? [] : [`    ...${language}.${section},`]),
    ...Object.entries(messages).map(([name, expression]) => `    ${name}: ${expression},`),
    '  },',
  ]);
  const whole = language === 'en' ? [] : [`  ...${language},`];
  return [`export const ${name}: MessageOverrides = {`, ...whole, ...sections, '};'].join('\n');
}

/** A module that gives the same messages as `toMessages`, for each language that was edited. */
export function toMessagesSource(wording: Wording): string {
  const edited = (Object.keys(LANGUAGES) as Language[]).filter(
    (one) => Object.keys(toMessages(one, wording)).length > 0,
  );
  const imported = [...edited.filter((language) => language !== 'en'), 'type MessageOverrides'];
  const declarations =
    edited.length > 1
      ? edited.map((language) => toDeclaration(`${language}Messages`, language, wording))
      : [toDeclaration('messages', edited[0] ?? 'en', wording)];
  return [`import { ${imported.join(', ')} } from 'rollcall-kit';`, ...declarations].join('\n\n');
}
