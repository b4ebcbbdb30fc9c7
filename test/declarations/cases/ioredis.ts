// A class merged with a large interface of commands, which its pipelines and clusters share.
import { Cluster, Redis } from "ioredis"; // @wrap

const redis = new Redis({ lazyConnect: true }); //= ioredis.Redis.constructor
redis.on("error", () => {}); //= ioredis.Redis.on
await redis.set("tea", "sencha", "EX", 60); //= ioredis.RedisCommander.set
const tea = await redis.get("tea"); //= ioredis.RedisCommander.get
//? { module: "ioredis", class: "Redis", member: "get" }
//! { class: "Cluster" }
tea?.toUpperCase(); //= none: a string
redis.hgetall("stock", () => {}); //= ioredis.RedisCommander.hgetall

await redis
  .pipeline() //= ioredis.Redis.pipeline
  .incr("cups") //= ioredis.RedisCommander.incr
  .get("cups") //= ioredis.RedisCommander.get
  .exec(); //= ioredis.RedisCommander.exec
  //? { module: "ioredis", member: "exec" }
redis
  .scanStream({ match: "tea:*" }) //= ioredis.Redis.scanStream
  .pause(); //= ioredis.ScanStream.pause
await redis.quit(); //= ioredis.RedisCommander.quit

const cluster = new Cluster([{ port: 7000 }]); //= ioredis.Cluster.constructor
await cluster.get("tea"); //= ioredis.RedisCommander.get
//? { module: "ioredis", class: "Cluster" }
