import { ensureConda, installSystemPackages } from '../../scripts/system-tools';
import { MYSQL } from './mysql';
import { PGBOUNCER } from './pgbouncer';
import { NEWEST_POSTGRES } from './postgres';
import { RABBITMQ } from './rabbitmq';
import { condaName, givenServer, programOf, type ServerKind } from './source-server';

/** Installs the servers that are neither given nor on PATH, and says which it could not have. */
export async function ensureSourceServers(kinds: ServerKind[] = [NEWEST_POSTGRES, MYSQL, RABBITMQ, PGBOUNCER]) {
  const missing: { server: string; advice: string }[] = [];
  for (const kind of kinds) {
    if (givenServer(kind) || (programOf(kind) && !kind.needsItsVersion)) continue;
    await (kind.isFromDebian ? installSystemPackages([kind.spec]) : ensureConda(condaName(kind), kind.spec));
    if (programOf(kind)) continue;
    const advice = `put ${kind.programs.join(' or ')} on PATH${kind.variable ? `, install micromamba, or set ${kind.variable}` : ''},`;
    missing.push({ server: kind.name.toUpperCase(), advice });
  }
  return missing;
}
