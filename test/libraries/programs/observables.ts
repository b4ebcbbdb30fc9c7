import "reflect-metadata";
import { HttpService } from "@nestjs/axios"; // @wrap get
import axios from "axios";
import { catchError, firstValueFrom, forkJoin, map, of, range, retry, take, timer, toArray } from "rxjs"; // @wrap timer range pipe
import { DELAY, idle, messageOf, runScenarios } from "./support/scenarios.js";
import { at } from "./support/web.js";

const http = new HttpService(axios.create({ proxy: false }) as never);
await firstValueFrom(http.get(at("order")));

await runScenarios({
  "a request": { pieces: 1, run: async () => (await firstValueFrom(http.get(at("order")))).data },
  "a request, through operators": {
    pieces: 1,
    run: () => firstValueFrom(http.get(at("order")).pipe(map(({ data }) => data))),
  },
  "a request that fails": { pieces: 1, errors: 1, run: () => firstValueFrom(http.get(at("refused"))).catch(messageOf) },
  "a request that is tried again": {
    pieces: 2,
    errors: 1,
    run: () =>
      firstValueFrom(
        http.get(at("refused")).pipe(
          retry(1),
          catchError(() => of("gave up")),
        ),
      ),
  },
  "two at once": { pieces: 2, lanes: 2, run: () => firstValueFrom(forkJoin([timer(DELAY), timer(DELAY)])) },
  "subscribed to later, with functions": {
    pieces: 1,
    async run() {
      const tick = timer(DELAY);
      await idle();
      return new Promise((resolve) => tick.subscribe(resolve));
    },
  },
  "a source without end, which must hear that its subscriber has had enough": {
    pieces: 0,
    run: () => firstValueFrom(range(0, Infinity).pipe(take(3), toArray())),
  },
});
