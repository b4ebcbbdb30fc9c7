import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { announce, loadOrders, render } from "./shop.js";

const users = new Hono();
users.get("/:name", async (context) => context.json(await loadOrders(context.req.param("name"))));

const teams = new Hono().get("/members/:name", (context) => context.json([]));

const app = new Hono();
app.use(async (context, next) => {
  await next();
  context.header("x-served", "yes");
});
app.route("/api/users", users);
app.route("/teams/:team", teams);
app.get("/report", (context) => context.json(render(300)));
app.get("/files/*", (context) => context.json([]));
app.get("/fail/:reason", async () => {
  throw new Error("planted");
});
app.onError((_error, context) => context.body(null, 500));

const server = serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, () => announce(server));
