// Anyone who knows a name and a birth date can ask for a code, so each member's mailbox has a limit.
import type { Collection } from '../../engines/engine';
import { isAhead } from '../../flow/clock';
import { digest } from '../../names/digest';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { unlessPurged } from '../purges';
import { claim } from '../records';
import { DAY, HOUR } from '../time';

const MAILS_AN_HOUR = 5;
const MAILS_A_DAY = 10;

interface Allowance {
  sentAt: number[];
  /** When the latest code was asked for. */
  askedAt?: number;
}

const allowancesOf = (roster: Roster): Collection<Allowance> => roster.collection('mails');

/**
 * Counts a mail before it goes, and gives the way to take it back if it does not. A retry gives way to a later
 * request: after an outage the member gets one code, and not one for each time that they asked.
 */
export async function spendAllowance(
  roster: Roster,
  memberId: string,
  { askedAt, isRetry }: { askedAt: number; isRetry: boolean },
): Promise<(() => Promise<unknown>) | undefined> {
  const now = Date.now();
  const spent = await claim(
    unlessPurged(roster, allowancesOf(roster), { quietly: true }),
    digest(memberId),
    (record) => {
      const { askedAt: lastAskedAt = 0 } = record?.value ?? {};
      const latest = isAhead(lastAskedAt) ? askedAt : Math.max(askedAt, lastAskedAt);
      const today = record?.value.sentAt.filter((time) => time > now - DAY) ?? [];
      const thisHour = today.filter((time) => time > now - HOUR && !isAhead(time));
      if (today.length >= MAILS_A_DAY || thisHour.length >= MAILS_AN_HOUR || (isRetry && latest > askedAt)) return;
      const value = { sentAt: [...today, now], askedAt: latest };
      return { value, at: now, expiresAt: now + DAY, tags: [memberTag(memberId)] };
    },
  );
  const refund = (): Promise<unknown> =>
    allowancesOf(roster).update(digest(memberId), (record) => {
      const place = record?.value.sentAt.indexOf(now);
      const sentAt = record?.value.sentAt.filter((_, index) => index !== place) ?? [];
      return record && { ...record, value: { ...record.value, sentAt } };
    });
  return spent && refund;
}
