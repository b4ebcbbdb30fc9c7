import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

// It drops the first request, leaves the second waiting, and answers the third.
let requests = 0;
const server = createServer((request, response) => {
  requests++;
  if (requests === 1) request.socket.destroy();
  if (requests >= 3) response.end(`answered request ${requests}`);
});
await once(server.listen(0, "127.0.0.1"), "listening");

const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
console.log(await response.text());

server.close();
server.closeAllConnections();
