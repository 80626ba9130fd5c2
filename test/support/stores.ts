import type { Member } from '../../lib/contract/member';
import { Store, type ImportOptions } from '../../lib/store/store';
import { scratch, type EngineKind, type Scratch } from './engines';

export interface TestStore extends Scratch {
  store: Store;
}

export function member(id: string, firstName: string, lastName: string, rest: Partial<Member> = {}): Member {
  return { id, firstName, lastName, extra: {}, ...rest };
}

/** A store of its own with these members imported. `remove` also closes it. */
export async function storeWith(kind: EngineKind, members: Member[], options?: ImportOptions): Promise<TestStore> {
  const place = scratch(kind);
  const store = new Store(place.config);
  await store.replace([members], options);
  return {
    ...place,
    store,
    async remove() {
      await store.close();
      await place.remove();
    },
  };
}
