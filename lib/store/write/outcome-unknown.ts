import { RollcallError } from '../../contract/errors';

/** For a step that makes a write live, when neither its reply nor a read afterwards got through. */
export function outcomeUnknown(cause: unknown): unknown {
  if (!(cause instanceof RollcallError)) return cause;
  const doubt = 'It is not known whether the roster was changed: it is either wholly as it was or wholly new.';
  return new RollcallError('engine_unavailable', `${cause.message} ${doubt}`, { cause });
}
