// What each framework serves. A test finds a line by the name in its `cause:` comment.
import type { AddressInfo, Server } from "node:net";
import pg from "pg";

export const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 4 });

export async function transaction<Result>(work: (client: pg.PoolClient) => Promise<Result>): Promise<Result> {
  const client = await pool.connect();
  try {
    await client.query("begin");
    const result = await work(client);
    await client.query("commit");
    return result;
  } finally {
    client.release();
  }
}

export function loadOrders(user: string): Promise<string[]> {
  return transaction(async (client) => {
    const orders = [];
    for (let order = 0; order < 10; order++) {
      await client.query("select pg_sleep(0.04)"); // cause: orders
      orders.push(`${user}-${order}`);
    }
    return orders;
  });
}

/** It takes as long on any machine. The clock is read so seldom that the time is the loop's own. */
export function render(milliseconds: number): number {
  let sum = 0;
  // prettier-ignore
  for (const end = Date.now() + milliseconds; Date.now() < end; ) for (let i = 0; i < 1e5; i++) sum = (sum * 31 + i) | 0; // cause: render
  return sum;
}

export function announce(server: Pick<Server, "address">): void {
  console.log(`port ${(server.address() as AddressInfo).port}`);
}
