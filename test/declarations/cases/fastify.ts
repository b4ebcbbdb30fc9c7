// `export =` of a function with a namespace. Its methods are properties whose types are callable interfaces.
import Fastify, { type FastifyPluginAsync } from "fastify"; // @wrap

const app = Fastify({ logger: true }); //= fastify.(fastify|default)
//? { module: "fastify", member: "fastify" }
//? { module: "fastify", member: "default" }
app.addHook("onRequest", async (request) => { //= fastify.FastifyInstance.addHook
  request.log.info("begun"); //= fastify.(FastifyBaseLogger|FastifyRequest.log|log).info
});
app.get("/teas", async (_request, reply) => { //= fastify.FastifyInstance.get
//? { module: "fastify", class: "FastifyInstance", member: ["get", "post"] }
  return reply
    .code(200) //= fastify.FastifyReply.code
    .header("x-kind", "green") //= fastify.FastifyReply.header
    .send([]); //= fastify.FastifyReply.send
    //? { module: "fastify", class: "FastifyReply", member: "send" }
});

const routes: FastifyPluginAsync = async (scope) => {
  scope.post("/teas", async () => "made"); //= fastify.FastifyInstance.post
};
await routes(app, {}); //= none: the user's function
await app.register(routes, { prefix: "/v1" }); //= fastify.FastifyInstance.register
app.decorate("shop", "north"); //= fastify.FastifyInstance.decorate

const response = await app.inject({ url: "/teas" }); //= fastify.FastifyInstance.inject
response.json(); //= fastify.(LightMyRequestResponse|Response).json
await app.listen({ port: 0 }); //= fastify.FastifyInstance.listen
await app.close(); //= fastify.FastifyInstance.close
