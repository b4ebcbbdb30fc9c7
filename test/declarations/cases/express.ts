// An `@types` twin that takes its interfaces from another `@types` package.
import express, { type RequestHandler, Router } from "express"; // @wrap

const app = express(); //= express.(express|default)
//? { module: "express", member: "default" }
//? { module: "express", member: "express" }
app.use(express.json()); //= express.(Express|Application).use, express.json
app.use(express.static("public")); //= express.(Express|Application).use, express.static

const check: RequestHandler = (request, _response, next) => {
  request.get("authorization"); //= express.Request.get
  //! { class: "Application" }
  next(); //= express.(NextFunction|next)
};
app.get("/teas", (request, response, proceed) => { //= express.(Express|Application).get
//? { module: "express", class: "Application", member: "get" }
  check(request, response, proceed); //= none: the user's function
  proceed(); //= express.(NextFunction|next)
  response.status(200).json([]); //= express.Response.status, express.Response.json
  //? { module: "express", class: "Response", member: "json" }
});

const router = Router(); //= express.Router
router.post("/teas", check); //= express.Router.post
//? { module: "express", class: "Router" }
const server = app.listen(0); //= express.(Express|Application).listen
server.close(); //= none: Node's server

const skip = ((_request, _response, next) => next()) as RequestHandler; //= express.(NextFunction|next)
export const open: RequestHandler = (request, response, next) => skip(request, response, next); //= none: the user's function
