import type postgres from 'postgres';
import type { Database } from '../database/database.js';
import type { Bus } from './bus.js';

const ignore = (): undefined => undefined;

/** LISTEN and NOTIFY. The driver listens again by itself after a lost connection. */
export class PostgresBus implements Bus {
  private listening: Promise<postgres.ListenMeta | undefined> | undefined;

  constructor(private readonly database: Database) {}

  publish(channel: string, message: string): void {
    this.database.driver.notify(channel, message).catch(ignore);
  }

  listen(channel: string, onMessage: (message: string) => void): void {
    this.listening?.then((previous) => previous?.unlisten()).catch(ignore);
    this.listening = this.database.driver.listen(channel, onMessage).catch(ignore);
  }
}
