import type { Release } from './capacity.js';

/** Less than this is no more than the connection itself takes. */
export const LARGE_TRANSFER = 64 * 1024;

interface Transfer {
  address: string;
  bytes: number;
  connection: { destroy(): unknown };
}

/**
 * The large bodies that are on their way in or out. A client decides how long that takes, so nobody is made to wait
 * for them: when they are too much, the address that holds the most loses its oldest.
 */
export class Transit {
  private readonly transfers = new Set<Transfer>();
  private readonly bytesByAddress = new Map<string, number>();
  private bytes = 0;

  constructor(private readonly mostBytes: number) {}

  hold(transfer: Transfer): Release {
    this.transfers.add(transfer);
    this.book(transfer.address, transfer.bytes);
    while (this.bytes > this.mostBytes) this.dropOne();
    return () => this.release(transfer);
  }

  private release(transfer: Transfer): void {
    if (this.transfers.delete(transfer)) this.book(transfer.address, -transfer.bytes);
  }

  private book(address: string, bytes: number): void {
    const held = (this.bytesByAddress.get(address) ?? 0) + bytes;
    if (held === 0) this.bytesByAddress.delete(address);
    else this.bytesByAddress.set(address, held);
    this.bytes += bytes;
  }

  private dropOne(): void {
    const most = Math.max(...this.bytesByAddress.values());
    for (const transfer of this.transfers) {
      if (this.bytesByAddress.get(transfer.address) !== most) continue;
      this.release(transfer);
      transfer.connection.destroy();
      return;
    }
  }
}
