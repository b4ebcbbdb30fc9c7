import express, { type ErrorRequestHandler } from "express";
import { announce, loadOrders, render } from "./shop.js";

const users = express.Router();
users.get("/:name", async (request, response) => {
  response.json(await loadOrders(request.params.name));
});

const teams = express.Router();
teams.get("/members/:name", (_request, response) => void response.json([]));

const app = express();
app.use(async (_request, _response, next) => {
  await Promise.resolve();
  next();
});
app.use("/api/users", users);
app.use("/teams/:team", teams);
app.get("/report", (_request, response) => void response.json(render(300)));
app.get("/files/*path", (_request, response) => void response.json([]));
app.get("/fail/:reason", async () => {
  throw new Error("planted");
});
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express knows an error handler by its four parameters
app.use(((_error, _request, response, _next) => void response.status(500).end()) satisfies ErrorRequestHandler);

const server = app.listen(0, "127.0.0.1", () => announce(server));
