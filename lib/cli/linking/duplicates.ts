import { BATCH_SIZE, inBatches } from '../../flow/batches';
import { findDuplicates } from '../../match/link/duplicates';
import { keepFindings } from '../../match/review/findings';
import { toCsv } from '../../roster/cells';
import { countOf, formatCount } from '../../roster/refusal';
import { auditCommand } from '../audit';
import { print } from '../export';
import { Progress } from '../terminal';
import { describeLearnt } from './learnt';
import { tell, withWholeRoster } from './whole-roster';

export async function runDuplicates({ bom }: { bom?: boolean }): Promise<void> {
  await withWholeRoster(async ({ store, settings, roster, nicknames, reading }) => {
    const comparing = new Progress('Compared');
    const { pairs, learnt } = await findDuplicates(roster, nicknames, (stage, count) =>
      stage === 'read' ? reading.update(count) : comparing.update(count, count / roster.info.count),
    ).finally(() => [reading, comparing].forEach((progress) => progress.clear()));
    tell(...describeLearnt(learnt));
    await keepFindings(store, roster, pairs);

    async function* csv(): AsyncGenerator<string> {
      await auditCommand(store, settings, 'duplicates');
      yield (bom ? '\ufeff' : '') + toCsv([['id', 'other_id', 'decision', 'probability']]);
      for (const batch of inBatches(pairs, BATCH_SIZE)) {
        await auditCommand(store, settings, 'duplicates', [...new Set(batch.flatMap(({ ids }) => ids))]);
        yield toCsv(batch.map(({ ids, decision, probability }) => [...ids, decision, String(probability)]));
      }
    }
    await print(csv());
    const linked = pairs.filter(({ decision }) => decision === 'link').length;
    tell(`Linked ${countOf(linked, 'pair')}. ${formatCount(pairs.length - linked)} need review.`);
  });
}
