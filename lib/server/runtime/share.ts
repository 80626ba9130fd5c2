import { version } from '../../../package.json';

interface Closable {
  close(): Promise<void>;
}

export interface Share<Value> {
  value: Value;
  /** The last holder to let go closes it. */
  release: () => Promise<void>;
}

interface Registry {
  open: Map<string, { value: Closable; holders: number }>;
  numbers: WeakMap<object, number>;
  lastNumber: number;
}

// On the global object, because each bundle of a host, and each hot reload, has its own copy of this module.
const globals = globalThis as Record<symbol, Registry | undefined>;
const registry: Registry = (globals[Symbol.for(`rollcall.shared@${version}`)] ??= {
  open: new Map(),
  numbers: new WeakMap(),
  lastNumber: 0,
});

/** Equal for equal data. A `client`, such as a host's own for its cluster, is equal only to itself. */
export function keyOf(description: unknown): string {
  return JSON.stringify(description, (name, value: unknown) => {
    if (name !== 'client' || !value) return value;
    if (!registry.numbers.has(value)) registry.numbers.set(value, ++registry.lastNumber);
    return registry.numbers.get(value);
  });
}

/** One value in this process for each description, however many ask for it. */
export function share<Value extends Closable>(description: unknown, open: () => Value): Share<Value> {
  const key = keyOf(description);
  const entry = registry.open.get(key) ?? { value: open(), holders: 0 };
  registry.open.set(key, entry);
  entry.holders++;
  return {
    value: entry.value as Value,
    async release() {
      if (--entry.holders > 0) return;
      registry.open.delete(key);
      await entry.value.close();
    },
  };
}

/** At the end of the process, for holders that never let go. Newest first, since those hold the older ones. */
export async function closeShared(): Promise<void> {
  for (const [key, { value }] of [...registry.open].reverse()) if (registry.open.delete(key)) await value.close();
}

/** For a value that nobody else holds. */
export const alone = <Value extends Closable>(_: unknown, open: () => Value): Share<Value> => {
  const value = open();
  return { value, release: () => value.close() };
};
