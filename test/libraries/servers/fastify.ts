import Fastify from "fastify";
import { announce, loadOrders, render } from "./shop.js";

const app = Fastify();
app.addHook("onRequest", async () => {
  await Promise.resolve();
});
app.addHook("preHandler", (_request, _reply, done) => done());
await app.register(
  async (users) => {
    users.get<{ Params: { name: string } }>("/:name", async (request) => await loadOrders(request.params.name));
  },
  { prefix: "/api/users" },
);
await app.register(async (teams) => void teams.get("/members/:name", async () => []), { prefix: "/teams/:team" });
app.route({ method: "GET", url: "/report", handler: async () => render(300) });
app.get("/files/*", async () => []);
app.get("/fail/:reason", async () => {
  throw new Error("planted");
});

await app.listen({ port: 0, host: "127.0.0.1" });
announce(app.server);
