// A client that is a mapped type of the user's own router.
import { createTRPCClient, httpBatchLink } from "@trpc/client"; // @wrap
import { initTRPC, TRPCError } from "@trpc/server"; // @wrap

const t = initTRPC.create(); //= @trpc/server.(initTRPC|TRPCBuilder).create
//? { module: "@trpc/server", member: "create" }
const list = t.procedure.query(() => ["a"]); //= @trpc/server.(procedure|TRPCProcedureBuilder|ProcedureBuilder).query
const add = t.procedure
  .input((value) => String(value)) //= @trpc/server.(procedure|TRPCProcedureBuilder|ProcedureBuilder).input
  .mutation(({ input }) => { //= @trpc/server.(procedure|TRPCProcedureBuilder|ProcedureBuilder).mutation
    if (!input) throw new TRPCError({ code: "BAD_REQUEST" }); //= @trpc/server.TRPCError.constructor
    return input;
  });
export const router = t.router({ user: { list, add }, post: { list }, health: list }); //= @trpc/server.(TRPCRootObject.|)router
//? { module: "@trpc/server", member: "router" }

const link = httpBatchLink({ url: "http://localhost" }); //= @trpc/client.httpBatchLink
const client = createTRPCClient<typeof router>({ links: [link] }); //= @trpc/client.createTRPCClient
//? { module: "@trpc/client", member: "createTRPCClient" }
//? { module: "@trpc/client", member: "createTRPCProxyClient" }
const names = await client.user.list.query(); //= @trpc/client.(TRPCClient.|)user.list.query
//? { module: "@trpc/client", member: "query" }
//! "@trpc/server"
await client.post.list.query(); //= @trpc/client.(TRPCClient.|)post.list.query
await client.health.query(); //= @trpc/client.(TRPCClient.|)health.query
await client.user.add.mutate("b"); //= @trpc/client.(TRPCClient.|)user.add.mutate
//? { module: "@trpc/client", member: "mutate" }
//! { member: "query" }
names.join(); //= none: an array

const api = client;
await api.user.list.query(); //= @trpc/client.(TRPCClient.|)user.list.query
