import { demand, InputError } from '../../base/errors.js';

/** Where a Redis server is, as plain data. */
export interface QueueAddress {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly secure: boolean;
  readonly username?: string;
  readonly password?: string;
  /** For messages: it holds no user and no password. */
  readonly shown: string;
}

const FORM = "the queue's address must read redis://user:password@host:port/db, where all but the host may be left out";

/** No message repeats the text, since in a faulty address a password could stand anywhere. */
export function parseAddress(text: string, defaultPassword?: string): QueueAddress {
  let url: URL, username: string, password: string;
  try {
    url = new URL(text);
    [username, password] = [url.username, url.password].map(decodeURIComponent);
  } catch {
    throw new InputError(`${FORM}; in a password, write / # ? and % as %2F %23 %3F and %25`);
  }
  const isRedis = /^rediss?:$/.test(url.protocol) && url.hostname !== '';
  demand(isRedis && /^(?:\/\d*)?$/.test(url.pathname) && url.search === '' && url.hash === '', FORM);
  return {
    host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    secure: url.protocol === 'rediss:',
    username: username || undefined,
    password: password || defaultPassword,
    shown: `${url.protocol}//${url.host}${url.pathname}`,
  };
}

/** The words of an error of the client's or the server's. */
export function reasonOf(error: unknown, { username, password }: QueueAddress): string {
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const whole = first instanceof Error ? first.message : String(first);
  const message = (password ? whole.replaceAll(password, '***') : whole).replace(`User ${username} `, 'it ');
  if (/WRONGPASS|invalid password/i.test(whole)) return 'the password or the user is wrong';
  if (/NOAUTH/.test(whole)) return 'it needs a password';
  if (/\bOOM\b/.test(whole)) return 'the server is full: it has reached its maxmemory';
  if (/max number of clients/.test(whole)) return 'the server is full: it has reached its maxclients';
  if (/MISCONF/.test(whole)) return 'the server refuses writes, since it cannot save to its disk';
  if (/NOPERM|can't (?:run|access)/.test(whole))
    return `the user lacks a permission (${message.split(' script: ')[0]})`;
  // A full server hangs up before its reason can be read.
  if (/EPIPE|ECONNRESET/.test(whole))
    return 'the server hung up, as it does when it is full and has reached its maxclients, or when it expects rediss://';
  if (/ECONNREFUSED/.test(whole)) return 'the connection was refused';
  if (/ENOTFOUND|EAI_AGAIN/.test(whole)) return 'there is no such host';
  return message;
}
