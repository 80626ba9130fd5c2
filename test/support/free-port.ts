import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

// Below the ports that the system hands out, since a server may take many seconds to bind the one it was given.
const [FIRST_PORT, LAST_PORT] = [20_000, 29_999];
const LOOPBACK = '127.0.0.1';

/** Holds the UDP port of the same number until this process ends, which tells other test workers that it is taken. */
async function claim(port: number): Promise<boolean> {
  const marker = createSocket('udp4').unref();
  try {
    await once(marker.bind(port, LOOPBACK), 'listening');
    const probe = createServer().listen(port, LOOPBACK);
    await once(probe, 'listening');
    await once(probe.close(), 'close');
    return true;
  } catch (error) {
    marker.close();
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return false;
    throw error;
  }
}

export async function freePort(): Promise<number> {
  for (let port = FIRST_PORT; port <= LAST_PORT; port++) if (await claim(port)) return port;
  throw new Error(`No port is free from ${FIRST_PORT} to ${LAST_PORT}.`);
}
