import type { Redis } from '../redis.js';
import type { Bus } from './bus.js';

const ignore = (): void => undefined;

/** Redis pub/sub. */
export class RedisBus implements Bus {
  private listener: { channel: string; onMessage: (message: string) => void } | undefined;

  constructor(private readonly redis: Redis) {
    redis.subscriber.on('ready', () => this.subscribe());
    redis.onAccepted = (): void => this.subscribe();
    redis.subscriber.on('message', (channel: string, message: string) => {
      if (channel === this.listener?.channel) this.listener.onMessage(message);
    });
  }

  publish(channel: string, message: string): void {
    if (this.redis.isAnswering) this.redis.commands.publish(channel, message).catch(ignore);
  }

  listen(channel: string, onMessage: (message: string) => void): void {
    if (this.listener) this.redis.subscriber.unsubscribe(this.listener.channel).catch(ignore);
    this.listener = { channel, onMessage };
    this.subscribe();
  }

  private subscribe(): void {
    if (this.listener) this.redis.subscriber.subscribe(this.listener.channel).catch(ignore);
  }
}
