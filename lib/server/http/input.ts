import type { z } from 'zod';
import { RollcallError } from '../../contract/errors';
import { parseJson } from '../../contract/json';
import { isRead } from './network';
import type { Route } from './route';

export const MAX_BODY_BYTES = 128 * 1024;

const tooLarge = (limit: number): RollcallError =>
  new RollcallError('too_large', `The body is larger than ${(limit / 1024).toLocaleString('en-US')} kB.`);

async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
  const declared = request.headers.get('content-length');
  if (Number(declared) > limit) throw tooLarge(limit);
  // An HTTP server reads no more than was declared, and this is far cheaper than a stream.
  if (declared) return new Uint8Array(await request.arrayBuffer());

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    size += read.value.byteLength;
    if (size > limit) throw tooLarge(limit);
    chunks.push(read.value);
  }
  return Buffer.concat(chunks);
}

async function readJson(request: Request, limit: number): Promise<unknown> {
  if (request.bodyUsed) {
    const cause = 'The body was read before it reached Rollcall. In authorize or middleware, read request.clone().';
    throw new RollcallError('internal', cause, { shown: cause });
  }
  const bytes = await readBytes(request, limit).catch((error: unknown) => {
    throw error instanceof RollcallError ? error : new RollcallError('invalid_input', 'The body did not arrive whole.');
  });
  return parseJson(bytes, 'The body', { size: limit });
}

/** A name that is repeated gives a list. */
function readQuery(parameters: URLSearchParams): Record<string, string | string[]> {
  const query = new Map<string, string | string[]>();
  for (const [name, value] of parameters) {
    const earlier = query.get(name);
    query.set(name, earlier === undefined ? value : [earlier, value].flat());
  }
  return Object.fromEntries(query);
}

const MOST_PROBLEMS = 20;

function invalidInput({ issues }: z.ZodError): RollcallError {
  const problems = issues
    .slice(0, MOST_PROBLEMS)
    .map(({ path, message }) => [path.join('.').slice(0, 100) || 'body', message.slice(0, 200)] as const);
  const [name, problem] = problems[0]!;
  const message = `${name}: ${problem.replace(/\.?$/, '.')}`.replace(/\s+/g, ' ');
  return new RollcallError('invalid_input', message, { fields: Object.fromEntries(problems) });
}

export function checkInput<Input>(schema: z.ZodType<Input>, given: unknown): Input {
  const parsed = schema.safeParse(given);
  if (!parsed.success) throw invalidInput(parsed.error);
  return parsed.data;
}

/** From the query of a GET, and from the JSON body of anything else. */
export async function readInput(
  { input, maxBodyBytes = MAX_BODY_BYTES }: Pick<Route, 'input' | 'maxBodyBytes'>,
  request: Request,
  url: URL,
): Promise<unknown> {
  if (!input) return undefined;
  return checkInput(input, isRead(request) ? readQuery(url.searchParams) : await readJson(request, maxBodyBytes));
}
