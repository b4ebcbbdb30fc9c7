// Answers as late as the query's `delay` says.
import http from "node:http";

const PAGES = 3;

const ROUTES = {
  async "/order"(response, wait) {
    await wait();
    response.end(JSON.stringify({ id: 7 }));
  },

  async "/refused"(response, wait) {
    await wait();
    response.writeHead(403).end();
  },

  async "/dropped"(response, wait) {
    await wait();
    response.destroy();
  },

  /** The headers at once, then two chunks with a wait before each. */
  async "/download"(response, wait) {
    response.flushHeaders();
    await wait();
    response.write("first,");
    await wait();
    response.end("second");
  },

  /** The same, but the connection is lost in place of the second chunk. */
  async "/broken-download"(response, wait) {
    response.flushHeaders();
    await wait();
    response.write("first,");
    await wait();
    response.destroy();
  },

  /** Pages of two items, each linked to the next. The page that `refuse` names is refused. */
  async "/pages"(response, wait, url) {
    const page = Number(url.searchParams.get("page") ?? 1);
    await wait();
    if (page === Number(url.searchParams.get("refuse"))) response.statusCode = 403;
    url.searchParams.set("page", page + 1);
    if (page < PAGES) response.setHeader("link", `<${url}>; rel="next"`);
    response.end(JSON.stringify([`${page}a`, `${page}b`]));
  },
};

export function createWebServer() {
  return http.createServer((request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    const wait = () => new Promise((resolve) => setTimeout(resolve, Number(url.searchParams.get("delay"))));
    if (Object.hasOwn(ROUTES, url.pathname)) ROUTES[url.pathname](response, wait, url);
    else response.writeHead(404).end();
  });
}
