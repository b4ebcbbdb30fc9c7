// A class whose base has a private name, methods that are properties, and middleware in subpaths.
import { Hono, type MiddlewareHandler } from "hono"; // @wrap
import { getCookie } from "hono/cookie"; // @wrap
import { cors } from "hono/cors"; // @wrap
import { HTTPException } from "hono/http-exception"; // @wrap

const app = new Hono(); //= hono.Hono.constructor
const guard: MiddlewareHandler = async (c, next) => {
  if (!getCookie(c, "id")) throw new HTTPException(401); //= hono(/cookie|).getCookie, hono(/http-exception|).HTTPException.constructor
  //? { module: "hono/cookie", member: "getCookie" }
  await next(); //= hono.(Next|next)
};
app.use(cors()); //= hono.Hono.use, hono(/cors|).cors
//? "hono/cors"
app.use((c, next) => { //= hono.Hono.use
  return guard(c, next); //= none: the user's function
});
app
  .get("/teas/:id", (c) => { //= hono.Hono.get
  //? { module: "hono", class: "Hono", member: "get" }
    const id = c.req.param("id"); //= hono.HonoRequest.param
    c.header("x-id", id); //= hono.Context.header
    return c.json({ id }); //= hono.Context.json
    //? { module: "hono", class: "Context", member: "json" }
  })
  .post("/teas", async (c) => { //= hono.Hono.post
  //? { module: "hono", class: "Hono", member: "post" }
    await c.req.json(); //= hono.HonoRequest.json
    //! { class: "Context" }
    return c.text("made", 201); //= hono.Context.text
  });
app.onError((error, c) => c.text(error.message)); //= hono.Hono.onError, hono.Context.text

const response = await app.request("/teas/1"); //= hono.Hono.request
await response.json(); //= none: the platform's Response
