// The URL of a database or a broker. Its password goes to the driver and nowhere else.
import { RollcallError } from '../contract/errors';

const KINDS = {
  postgres: 'postgres',
  postgresql: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
  amqp: 'amqp',
  amqps: 'amqp',
} as const;
const SCHEME = /^([a-z][\w+.:-]+):\/\//i;
const SECRET_PARAMETER = /pass|pwd|secret|token/i;

export type SourceKind = (typeof KINDS)[keyof typeof KINDS];

export const isAddress = (word: string): boolean => SCHEME.test(word);

/** For text that may quote a URL which could not be parsed. */
export const withoutAddresses = (text: string): string => text.replace(/:\/\/.*\S/g, '://…');

export class Address {
  readonly kind: SourceKind;
  /** Private to the language too, so that printing the object does not show it. */
  readonly #url: URL;

  constructor(text: string) {
    const scheme = SCHEME.exec(text)?.[1]?.toLowerCase() ?? '';
    if (!Object.hasOwn(KINDS, scheme)) {
      throw new RollcallError(
        'invalid_input',
        "A source's URL starts with postgres://, mysql://, amqp:// or amqps://.",
      );
    }
    // A password with a bare "/", "?" or "#" would be taken for the host and the path, which are printed.
    if (!URL.canParse(text) || /:\/\/[^/?#]*[/?#].*@|%(?![\da-f]{2})/i.test(text)) {
      throw new RollcallError(
        'invalid_input',
        "The source's URL cannot be read. In a password, write @ / ? # % as %40 %2F %3F %23 %25.",
      );
    }
    this.kind = KINDS[scheme as keyof typeof KINDS];
    this.#url = new URL(text);
  }

  /** A copy, with the password. */
  get url(): URL {
    return new URL(this.#url);
  }

  /** All but the secrets. It may be stored, and still connects where the password comes from elsewhere. */
  get withoutPassword(): string {
    const { url } = this;
    url.password = '';
    for (const key of [...url.searchParams.keys()]) if (SECRET_PARAMETER.test(key)) url.searchParams.delete(key);
    return url.href;
  }

  /** For messages. */
  get name(): string {
    const { protocol, host, pathname } = this.#url;
    return `${protocol}//${host}${pathname}`;
  }

  /** The given URL where it names the same place, since that one has the password. */
  orSame(url: string | undefined): Address {
    const given = url === undefined ? undefined : new Address(url);
    return given?.name === this.name ? given : this;
  }

  /** The server said no, and will again until somebody changes something. */
  refusal(cause: string): RollcallError {
    return new RollcallError('invalid_input', `${this.name}: ${asSentence(cause)}`);
  }

  /** Trying again may help. */
  outage(cause: string): RollcallError {
    return new RollcallError('engine_unavailable', `${this.name} is not available: ${asSentence(cause)}`);
  }

  /** For a failure below the server's own protocol. */
  networkFailure(error: unknown): RollcallError {
    if (error instanceof RollcallError) return error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (!/certificate/i.test(message) && !/^ERR_(TLS|SSL|OSSL)_/.test(code)) return this.outage(message || code);
    return this.refusal(`TLS failed (${message.trim()}). For a private authority, add sslrootcert=FILE to the URL`);
  }
}

const asSentence = (text: string): string => (/[.;]$/.test(text) ? text : `${text}.`);
