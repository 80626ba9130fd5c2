import { expect, it } from 'vitest';
import { agentName } from './agent-name';

const signup = {
  agent: 'u-1',
  history: [{ agent: 'u-2', agentName: 'Lee', before: { agent: 'u-1', agentName: 'Kim' } }],
};

it.each([
  ['u-1', 'Kim'],
  ['u-2', 'Lee'],
  ['u-3', 'u-3'],
  ['api-token', 'a program with the API token'],
  ['link-0a1b2c3d', 'an agent who used a sign-in link (0a1b2c3d)'],
  ['hostetler', 'hostetler'],
])('calls the agent %s "%s"', (id, name) => {
  expect(agentName(signup as never, id)).toBe(name);
});
