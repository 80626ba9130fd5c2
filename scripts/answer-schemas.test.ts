import { expect, it } from 'vitest';
import generated from '../generated/answers.json';
import { answerSchemas } from './answer-schemas';

it('has written what the types say today', () => {
  expect(generated, 'Run: npm run answers').toEqual(answerSchemas());
});
