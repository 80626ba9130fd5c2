// All that an entry must pass: the form's own checks, then the host's.
import type { Member } from '../../contract/member';
import type { SignupEntry } from '../../contract/signup';
import type { Roster } from '../../store/roster';
import { entryKey, sectionOf } from '../../store/word-entries';
import { openVocabulary } from '../../suggest/vocabularies';
import type { Rules } from '../rules';
import { acceptEntry, refuse, type Before, type Filled, type Problems } from './accept';

interface Review {
  sent: SignupEntry & { language?: string };
  before: Before;
  member?: Member;
  /** Found elsewhere in the request, to be told together with the fields'. */
  problems?: Problems;
}

/** An entry below the suggestion floor reads as absent, or the form would tell what the roster holds. */
async function entryIn(roster: Roster, name: string, text: string, floor = Infinity): Promise<string | undefined> {
  const vocabulary = await openVocabulary(roster, name, floor);
  const [entry] = (await vocabulary?.list.get([entryKey(sectionOf(name), text)])) ?? [];
  return entry && entry.weight >= vocabulary!.minimumWeight ? entry.text : undefined;
}

export async function review(
  roster: Roster,
  rules: Rules,
  { sent, before, member, ...found }: Review,
): Promise<Filled> {
  const { language = 'en' } = sent;
  const { problems, ...filled } = await acceptEntry(rules.form, sent, before, {
    language,
    nicknames: rules.nicknames,
    country: sent.values.country || member?.country,
    entryIn: (vocabulary, text) => entryIn(roster, vocabulary, text, rules.suggestionFloor),
  });
  refuse({ ...problems, ...found.problems });

  const entry = structuredClone({ values: filled.values, dependants: filled.dependants ?? [], member, language });
  const objections = Object.entries((await rules.validate?.(entry)) ?? {});
  refuse(Object.fromEntries(objections.filter((objection): objection is [string, string] => Boolean(objection[1]))));
  return filled;
}
