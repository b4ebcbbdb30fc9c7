import Router from "@koa/router";
import Koa from "koa";
import { announce, loadOrders, render } from "./shop.js";

const users = new Router({ prefix: "/api/users" });
users.get("/:name", async (context) => {
  context.body = await loadOrders(context.params.name);
});

const teams = new Router();
teams.get("/members/:name", (context) => void (context.body = []));

const router = new Router();
router.use("/teams/:team", teams.routes());
router.get("/report", (context) => void (context.body = [render(300)]));
router.get("/files/*path", (context) => void (context.body = []));
router.get("/fail/:reason", async () => {
  throw new Error("planted");
});

const app = new Koa();
app.silent = true;
app.use(async (context, next) => {
  await next();
  context.set("x-served", "yes");
});
app.use(users.routes()).use(router.routes());

const server = app.listen(0, "127.0.0.1", () => announce(server));
