// A shop's server. Each order takes half a second. Is that the signature, the compression or the prices?
import { pbkdf2Sync } from "node:crypto";
import { createServer, type Server } from "node:http";
import { gzipSync } from "node:zlib";

const ITEMS = Array.from({ length: 25 }, (_, index) => ({ name: `item ${index}`, euros: 3 + index }));
const rates = new Map<URL, number>();

async function cachedRate(url: URL): Promise<number> {
  if (!rates.has(url)) {
    const response = await fetch(url);
    rates.set(url, Number(await response.text()));
  }
  return rates.get(url)!;
}

async function priceList(bank: string): Promise<string[]> {
  const lines = [];
  for (const { name, euros } of ITEMS) {
    const rate = await cachedRate(new URL("/EUR/USD", bank));
    lines.push(`${name}: $${(euros * rate).toFixed(2)}`);
  }
  return lines;
}

export function createShop(bank: string): Server {
  return createServer(async (_request, response) => {
    const order = (await priceList(bank)).join("\n");
    const signature = pbkdf2Sync(order, "salt", 50_000, 32, "sha256").toString("hex");
    response.writeHead(200, { "content-encoding": "gzip", signature }).end(gzipSync(order, { level: 9 }));
  });
}
