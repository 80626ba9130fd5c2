import type { Signup } from '../../../lib/contract/signup';

/** The IDs that Rollcall itself gives, to callers who are nobody in particular. */
const NAMELESS: [id: RegExp, words: string][] = [
  [/^api-token$/, 'a program with the API token'],
  [/^demo-visitor$/, 'a visitor to the demo'],
  [/^host$/, 'one of this site’s agents'],
  [/^link-([\da-f]{8})$/, 'an agent who used a sign-in link ($1)'],
];

/** An override and older revisions keep only the ID, so the name is taken from wherever the signup has it. */
export function agentName(signup: Signup, id: string): string {
  const mentions = [signup, ...(signup.history ?? []).flatMap((revision) => [revision, revision.before])];
  const name = mentions.find((one) => one.agent === id && one.agentName)?.agentName;
  const nameless = NAMELESS.find(([pattern]) => pattern.test(id));
  return name ?? (nameless ? id.replace(...nameless) : id);
}
