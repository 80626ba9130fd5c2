import type { Match, MatchRequest } from '../contract/match';
import type { Member } from '../contract/member';
import { BUILT_IN_NICKNAMES, type Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { assess, beats, isWorthALook, type Assessment } from './assess';
import { couldBeChance, fitsWithProof } from './decide/proof';
import { disclose } from './disclose';

/** Its members have their private fields: never send them. */
export interface Identification {
  /** The best `certain` or `probable` match, with any that tie with it. */
  best: Match[];
  /** A sibling of `best[0]` could have typed this first name: Danielle for Daniel, or the same initials. */
  anotherName: boolean;
  /** Whose record a proof may open: the best match, or else those that the details fit once a proof is added. */
  provable: Member[];
  /** Who is sure enough to be written to. A twin may share their mailbox, and a stranger must not set off mail. */
  addressee?: Member;
  /** Where nobody is provable: someone who fits in all but one detail. */
  nearMiss?: { member: Member; differs: 'firstName' | 'lastName' | 'birthDate' };
  /** The best match of any grade, as it may be shown to an agent. */
  closest?: Match;
}

/** A wrong proof is counted against each of them. */
const MOST_LOOSE_FITS = 10;

function isAnotherName({ facts }: Assessment): boolean {
  const { doubt, isMisspelt } = facts.name;
  return (doubt === 'anotherName' && !isMisspelt) || doubt === 'initials';
}

function looseFits(assessments: Assessment[], request: MatchRequest): Assessment[] {
  // Leaving the birth date out must not be a way round it.
  const isAnswered = ({ member }: Match): boolean =>
    Boolean(request.birthDate) || !(member.birthDate ?? member.birthYear);
  const fits = assessments.filter(({ facts, match }) => isAnswered(match) && fitsWithProof(facts));
  return fits.filter(({ match }) => !beats(fits[0]!.match, match)).slice(0, MOST_LOOSE_FITS);
}

function nearMissAmong(assessments: Assessment[]): Identification['nearMiss'] {
  for (const { member, fields } of assessments.map(({ match }) => match)) {
    const wrong = (['firstName', 'lastName', 'birthDate'] as const).filter((one) => fields[one]?.outcome === 'differs');
    const isAtHome = [fields.postalCode, fields.email].some((field) => field?.outcome === 'agrees');
    if (wrong.length === 1 && isAtHome) return { member, differs: wrong[0]! };
  }
  return undefined;
}

/** Whom some details that a person typed may be about. */
export async function identify(
  roster: Roster,
  request: MatchRequest,
  nicknames: Nicknames = BUILT_IN_NICKNAMES,
): Promise<Identification> {
  const assessments = await assess(roster, request, nicknames, { isOwnWord: true });
  const best = assessments.filter(({ match }) => match.grade !== 'possible');
  const provable = best.length > 0 ? best : looseFits(assessments, request);
  const only = provable.length === 1 ? provable[0] : undefined;
  const isSure = only && !isAnotherName(only) && !couldBeChance(only.facts);
  const near = assessments.filter(isWorthALook);
  return {
    best: best.map(({ match }) => match),
    anotherName: best.slice(0, 1).some(isAnotherName),
    provable: provable.map(({ match }) => match.member),
    addressee: isSure ? only.match.member : undefined,
    nearMiss: provable.length === 0 ? nearMissAmong(near) : undefined,
    closest: near[0] && disclose(roster, near[0].match),
  };
}
