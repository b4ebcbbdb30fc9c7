import { addOrder, client, ordersOf } from "./orders.js";

const CUSTOMERS = 5;

for (let id = 1; id <= 15; id++) await addOrder(id, id % CUSTOMERS);

let count = 0;
for (let customer = 0; customer < CUSTOMERS; customer++) count += (await ordersOf(customer)).length;
console.log(`${CUSTOMERS} customers have ${count} orders`);

try {
  await addOrder(1, 0);
} catch {
  console.log("order 1 is taken");
}
await client.end();
