import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import type { Member } from '../../lib/contract/member';
import { signupReport } from '../../lib/signup/attempts/report';
import { admit, amendSignup, listSignups, signupOn, signupState, startSignup } from '../../lib/signup/desk';
import { linkSignup, unlinkSignup } from '../../lib/signup/enrolment/link';
import { erasePerson } from '../../lib/signup/erase';
import { signupTable } from '../../lib/signup/export';
import { SignupService } from '../../lib/signup/service';
import { Store, type ImportOptions } from '../../lib/store/store';
import type { EngineKind } from './engines';
import { detailsOf } from './signup-people';
import { startSmtp } from './smtp';
import { storeWith } from './stores';

export const ADA = { id: 'ada' };

const realNow = Date.now;
let ahead = 0;
vi.spyOn(Date, 'now').mockImplementation(() => realNow() + ahead);

/** Moves the clock on, until the test ends. */
export const pass = (time: number) => void (ahead += time);
export const times = (count: number, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));

/** A roster and a mail server for the tests of one `describe`, in which a failure that nobody takes fails the test. */
export function signupWorld(kind: EngineKind, members: Member[], importOptions?: ImportOptions) {
  const services: SignupService[] = [];
  const world = {
    place: undefined as Awaited<ReturnType<typeof storeWith>>,
    secondStore: undefined as Store,
    smtp: undefined as Awaited<ReturnType<typeof startSmtp>>,
    errors: [] as { event: string }[],
    takeErrors: () => world.errors.splice(0).map(({ event }) => event),
    live: () => world.place.store.live(),
    stored: async (id: string) => (await listSignups(await world.live(), { id })).signups[0],
    everything: async (name: string) =>
      JSON.stringify(await (await world.live()).collection(name).list({ limit: 1000 })),
    purge: (id: string) => erasePerson(world.place.store, world.place.folder, id),
    async exported() {
      const { columns, rows } = await signupTable(await world.live());
      const all = [];
      for await (const row of rows) all.push(row);
      return { columns, rows: all };
    },
    instance,
  };

  /** One server, until the test ends. */
  function instance(options = {}, { store = world.place.store, smtpUrl = world.smtp.url, ...site } = {}) {
    const mail = { smtpUrl, dataFolder: world.place.folder };
    const onError = (event, _, details) => world.errors.push({ event, ...details });
    const service = new SignupService({ store, options, mail, onError, ...site });
    services.push(service);
    const caller = { request: new Request('http://localhost/'), isAgent: async () => false, audit: async () => {} };
    const atDesk = async (work) => {
      const roster = await store.live();
      return work(roster, service.rulesFor(roster));
    };
    const host = {
      service,
      identify: async (details) => (await service.identify(await store.live(), details, caller)).token,
      verify: async (token, proof, own = {}) =>
        service.verify(await store.live(), { token, ...proof }, { ...caller, ...own }),
      submit: async (request, own = {}) =>
        service.submit(await store.live(), { values: {}, ...request }, { ...caller, ...own }),
      opens: (token, proof, own?) =>
        host.verify(token, proof, own).then(
          () => true,
          (error) => (error.code === 'unauthorized' ? false : Promise.reject(error)),
        ),
      async proved(person) {
        const token = await host.identify(detailsOf(person));
        return { token, ...(await host.verify(token, { memberId: person.id })) };
      },
      signUp: async (person, request = {}) => host.submit({ token: (await host.proved(person)).token, ...request }),
      async mailCode(token, language?) {
        await service.requestCode(await store.live(), { token, language });
        await service.settled();
      },
      async sweep() {
        await service.sweep();
        await service.settled();
      },
      state: (memberId) => atDesk((roster, rules) => signupState(roster, memberId, rules)),
      start: (request) =>
        atDesk(
          async (roster, rules) => (await startSignup(roster, rules, await admit(roster, rules, request, ADA))).start,
        ),
      link: ({ id, ...request }) =>
        atDesk(async (roster, rules) =>
          linkSignup(roster, rules, await signupOn(roster, id), await admit(roster, rules, request, ADA)),
        ),
      unlink: (id) => atDesk(async (roster, rules) => unlinkSignup(roster, rules, await signupOn(roster, id), ADA)),
      report: (since?) => atDesk((roster, rules) => signupReport(roster, rules, since)),
      reopen: async (token) => service.reopen(await store.live(), token, caller),
      amend: (request) =>
        atDesk(async (roster, rules) =>
          amendSignup(roster, rules, await signupOn(roster, request.id), { values: {}, ...request }, ADA),
        ),
    };
    return host;
  }

  beforeAll(async () => {
    world.place = await storeWith(kind, members, importOptions);
    world.secondStore = new Store(world.place.config);
    world.smtp = await startSmtp();
  });
  afterEach(async () => {
    await Promise.all(services.splice(0).map((service) => service.close()));
    ahead = 0;
    expect(world.takeErrors()).toEqual([]);
  });
  afterAll(async () => {
    await world.smtp.stop();
    await world.secondStore.close();
    await world.place.remove();
  });
  return world;
}
