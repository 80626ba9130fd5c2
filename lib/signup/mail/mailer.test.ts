import { describe, expect, it } from 'vitest';
import { pass, signupWorld } from '../../../test/support/signup';
import { dealer, detailsOf, UNRELATED } from '../../../test/support/signup-people';
import { MINUTE } from '../time';

describe('mail whose recipient is refused', () => {
  const someone = dealer();
  const world = signupWorld('embedded', UNRELATED);

  it.each([
    ['554 Relay access denied', 1],
    ['554 5.7.1 <a@example.com>: Relay access denied', 1],
    ['550 relay not permitted', 1],
    ['530 Authentication required', 1],
    ['553 5.7.1 Sender address rejected: not owned by user', 1],
    ['550 5.1.8 Sender address rejected: Domain not found', 1],
    ['550 5.1.1 <a@example.com>: User unknown in relay recipient table', 0],
    ['550 <relay@example.com> is no user here', 0],
    ['552 5.2.2 Mailbox full', 0],
  ])('with "%s" arrives %i times once the server takes mail', async (reply, count) => {
    const [host, person] = [world.instance(), someone()];
    world.smtp.refuse(reply);
    await host.mailCode(await host.identify(detailsOf(person)));
    pass(MINUTE);
    await host.sweep();
    expect([world.takeErrors(), world.smtp.to(person.email).length]).toEqual([['code_mail_failed'], count]);
  });
});
