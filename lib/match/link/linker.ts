import { setImmediate } from 'node:timers/promises';
import type { Learnt, LinkedRow, MatchRequest } from '../../contract/match';
import type { Nicknames } from '../../names/nicknames';
import { Random } from '../../roster/demo/random';
import type { Roster } from '../../store/roster';
import { openKey } from '../../store/terms';
import { heaviest, type Knowledge } from '../compare/levels';
import { judge } from '../decide/decision';
import { personOf, type Person } from '../read/person';
import { chancesOf, defaultModel, type Chances, type Model } from '../weigh/chances';
import { learn, type Sample } from '../weigh/learn';
import { knowledgeOf } from '../weigh/scale';
import { MemberTable } from './member-table';
import { compareWith, evidenceOf, learntIn, ROWS_A_TURN, SAMPLE_ROWS, telling, type Candidate } from './weighing';

const LIKELY = 0.5;

/** Keeps rows from all over a file of any length, and the same ones each time. */
export class RowSample {
  readonly rows: MatchRequest[] = [];
  count = 0;
  // Every fourth row would not do: a file of families of four would show only its subscribers.
  private readonly random = new Random(1);

  add(row: MatchRequest): void {
    const place = this.count < SAMPLE_ROWS ? this.count : this.random.integer(0, this.count);
    if (place < SAMPLE_ROWS) this.rows[place] = row;
    this.count++;
  }
}

/** Says which member each row of one file is, at prices that it has learnt from that file. */
export class Linker {
  private model: Model;
  private usesIds = false;
  private sampled = 0;

  private constructor(
    private readonly table: MemberTable,
    private readonly knowledge: Knowledge,
    members: number,
  ) {
    this.model = defaultModel(members, knowledge.holders.population, true);
  }

  /** The rows must be clean and within the limits of a member. */
  static async trained(
    roster: Roster,
    sample: RowSample,
    nicknames: Nicknames,
    onProgress?: (count: number) => void,
  ): Promise<Linker> {
    const linker = new Linker(
      await MemberTable.of(roster, nicknames, onProgress),
      knowledgeOf(roster, nicknames),
      roster.info.count,
    );
    linker.usesIds = linker.areRosterIds(sample.rows);
    const candidates: Sample = [];
    for (const row of sample.rows) {
      if (candidates.push(linker.candidatesOf(row).map(evidenceOf)) % ROWS_A_TURN === 0) await setImmediate();
    }
    linker.model = learn(linker.model, candidates);
    linker.sampled = candidates.length;
    return linker;
  }

  get learnt(): Learnt {
    return learntIn(this.model, this.sampled);
  }

  link(row: MatchRequest): LinkedRow {
    const best = this.bestOf(this.candidatesOf(row));
    if (!best) return { decision: 'none', probability: 0 };
    const { same, twin, junior } = best.chances;
    const { decision: decided, probability } = judge(best.candidate, best.chances, 'link');
    // Only a person can tell a twin from a member who gave another first name.
    const decision = decided === 'none' && same + twin + junior >= LIKELY ? 'review' : decided;
    return decision === 'none' ? { decision, probability } : { id: best.candidate.member.id, decision, probability };
  }

  /** Another system's IDs say nothing, and may by chance be those of other members. */
  private areRosterIds(rows: MatchRequest[]): boolean {
    const owners = rows
      .filter(({ id }) => id)
      .slice(0, 200)
      .flatMap((row) => {
        const best = this.bestOf(this.candidatesOf(row));
        return best && best.chances.same >= LIKELY ? { row, member: best.candidate.member } : [];
      });
    const own = owners.filter(({ row, member }) => openKey('id', row.id!) === openKey('id', member.id));
    return own.length >= owners.length / 2;
  }

  private bestOf(candidates: Candidate[]): { candidate: Candidate; chances: Chances } | undefined {
    const all = chancesOf(candidates.map(evidenceOf), this.model);
    return heaviest(
      all.map((chances, at) => ({ candidate: candidates[at]!, chances })),
      ({ chances }) => chances.same,
    );
  }

  private candidatesOf(row: MatchRequest): Candidate[] {
    const person = personOf({ ...row, id: this.usesIds ? row.id : undefined, extra: telling(row.extra) });
    const details = { ...person.request, birthDate: person.birthDate };
    const numbers = this.table.candidates(details);
    const candidates = this.compare(person, numbers);
    if ((this.bestOf(candidates)?.chances.same ?? 0) >= LIKELY) return candidates;
    const more = this.table.candidates(details, { widely: true }).filter((number) => !numbers.includes(number));
    return [...candidates, ...this.compare(person, more)];
  }

  private compare(person: Person, numbers: number[]): Candidate[] {
    return compareWith(person, numbers, this.table, this.knowledge);
  }
}
