// A server without a framework, with a route for each kind of trouble.
import http from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { announce, loadOrders, pool, render } from "./shop.js";

const ROUTES: Record<string, (request: http.IncomingMessage) => Promise<unknown>> = {
  orders: () => loadOrders("alice"),

  async promises() {
    await pool.query("select 1"); // cause: quick
    for (let row = 0; row < 8; row++) await pool.query("select pg_sleep(0.03)"); // cause: promises
  },

  callbacks: () =>
    new Promise<void>((resolve) => {
      const step = (left: number): void => {
        if (left === 0) return resolve();
        pool.query("select pg_sleep(0.03)", () => step(left - 1)); // cause: callbacks
      };
      step(8);
    }),

  async together() {
    await Promise.all(Array.from({ length: 8 }, () => pool.query("select pg_sleep(0.1)"))); // cause: together
  },

  async once() {
    await pool.query("select pg_sleep(0.1)"); // cause: once
  },

  async heavy() {
    await pool.query("select 1");
    render(60);
  },

  async upload(request) {
    await text(request);
    await pool.query("select pg_sleep(0.2)"); // cause: upload
  },

  async stuck() {
    console.log("stuck");
    await sleep(600_000); // cause: stuck
  },

  async refresh() {
    setInterval(() => render(300), 350);
  },

  async poll() {
    setInterval(async () => await pool.query("select pg_sleep(0.3)"), 400); // cause: poll
  },
};

const server = http.createServer(async (request, response) => {
  const name = request.url?.split(/[/?]/)[1] ?? "";
  if (Object.hasOwn(ROUTES, name)) await ROUTES[name](request);
  response.end();
});
server.listen(0, "127.0.0.1", () => announce(server));
