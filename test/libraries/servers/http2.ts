import Fastify from "fastify";
import { announce, loadOrders, render } from "./shop.js";

const app = Fastify({ http2: true });
app.route<{ Params: { name: string } }>({
  method: "GET",
  url: "/users/:name",
  handler: async (request) => await loadOrders(request.params.name),
});
app.get("/report", async () => render(100));
// What is under /open has no route, so it is named by its path.
app.setNotFoundHandler((request, reply) => void reply.code(request.url.startsWith("/open/") ? 200 : 404).send());

await app.listen({ port: 0, host: "127.0.0.1" });
announce(app.server);
