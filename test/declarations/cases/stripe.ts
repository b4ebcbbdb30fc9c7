// A tree of resources, where two classes in different namespaces have one name.
import Stripe from "stripe"; // @wrap

const stripe = new Stripe("key"); //= stripe.Stripe.constructor
//? { module: "stripe", class: "Stripe", member: "constructor" }
await stripe.customers.create({ name: "a" }); //= stripe.(Stripe.|)(customers|CustomersResource|CustomerResource).create
//? { module: "stripe", member: "create" }
await stripe.checkout.sessions.create({ mode: "setup" }); //= stripe.(Stripe.|)(checkout.sessions|Checkout.SessionsResource|Checkout.SessionResource).create
await stripe.billingPortal.sessions.create({ customer: "c" }); //= stripe.(Stripe.|)(billingPortal.sessions|BillingPortal.SessionsResource|BillingPortal.SessionResource).create

const products = await stripe.products
  .list() //= stripe.(Stripe.|)(products|ProductsResource|ProductResource).list
  .autoPagingToArray({ limit: 50 }); //= stripe.(Stripe.|)ApiListPromise.autoPagingToArray
products.map((product) => product.name); //= none: an array
stripe.webhooks.constructEvent("{}", "signature", "secret"); //= stripe.(Stripe.|)(webhooks|Webhooks).constructEvent
//? { module: "stripe", member: "constructEvent" }
