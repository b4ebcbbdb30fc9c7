import Hapi from "@hapi/hapi";
import { announce, loadOrders, render } from "./shop.js";

const server = Hapi.server({ host: "127.0.0.1", debug: false });
server.ext("onPreHandler", async (_request, toolkit) => toolkit.continue);
server.route({ method: "GET", path: "/api/users/{name}", handler: ({ params }) => loadOrders(String(params.name)) });
server.route([
  { method: "GET", path: "/report", handler: () => [render(300)] },
  { method: ["GET", "POST"], path: "/teams/{team}/members/{name}", handler: () => [] },
  { method: "*", path: "/files/{path*}", handler: () => [] },
  { method: "get", path: "/fail/{reason}", handler: () => Promise.reject(new Error("planted")) },
]);

await server.start();
announce(server.listener);
