// A class merged with a large interface of commands, which its pipelines and clusters share.
import { Cluster, Redis } from "ioredis"; // @wrap

const redis = new Redis({ lazyConnect: true }); //= ioredis.Redis.constructor
redis.on("error", () => {}); //= ioredis.Redis.on
await redis.set("tea", "sencha", "EX", 60); //= ioredis.Redis.set
const tea = await redis.get("tea"); //= ioredis.Redis.get
//? { module: "ioredis", class: "Redis", member: "get" }
//! { class: "Cluster" }
tea?.toUpperCase(); //= none: a string
redis.hgetall("stock", () => {}); //= ioredis.Redis.hgetall

await redis
  .pipeline() //= ioredis.Redis.pipeline
  .incr("cups") //= ioredis.(ChainableCommander|Pipeline).incr
  .get("cups") //= ioredis.(ChainableCommander|Pipeline).get
  .exec(); //= ioredis.(ChainableCommander|Pipeline).exec
  //? { module: "ioredis", member: "exec" }
redis
  .scanStream({ match: "tea:*" }) //= ioredis.Redis.scanStream
  .pause(); //= ioredis.ScanStream.pause
await redis.quit(); //= ioredis.Redis.quit

const cluster = new Cluster([{ port: 7000 }]); //= ioredis.Cluster.constructor
await cluster.get("tea"); //= ioredis.Cluster.get
//? { module: "ioredis", class: "Cluster" }
