// Starts the shop and a stand-in for its bank, and asks for three orders.
import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";
import { createShop } from "./shop.js";

async function serve(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

// It speaks HTTP by hand, or the profile would show its requests beside those of the shop.
const bank = createServer((socket) =>
  socket.on("data", () => setTimeout(() => socket.write("HTTP/1.1 200 OK\r\ncontent-length: 3\r\n\r\n1.1"), 20)),
);
const shop = await serve(createShop(await serve(bank)));

for (const id of [17, 18, 19]) await (await fetch(`${shop}/orders/${id}`)).text();
process.exit();
