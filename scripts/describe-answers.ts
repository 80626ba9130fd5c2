// npm run answers: run it after a change to a route or to the type of an answer.
import fs from 'node:fs';
import path from 'node:path';
import { answerSchemas } from './answer-schemas';

/** One schema to a line, so that a change shows which answers it touches. */
const linesOf = (schemas: object): string =>
  Object.entries(schemas)
    .map(([name, schema]) => `    "${name}": ${JSON.stringify(schema)}`)
    .join(',\n');

const { routes, schemas } = answerSchemas();
fs.writeFileSync(
  path.resolve(import.meta.dirname, '../generated/answers.json'),
  `{\n  "routes": {\n${linesOf(routes)}\n  },\n  "schemas": {\n${linesOf(schemas)}\n  }\n}\n`,
);
