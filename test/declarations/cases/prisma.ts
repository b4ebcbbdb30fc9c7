// A generated client: a tree of properties, whose type is an alias of an interface in a sibling file.
import { PrismaClient } from "./db/client.js"; // @wrap

const prisma = new PrismaClient({ accelerateUrl: "prisma://localhost" }); //= ./src/db/client.PrismaClient.constructor
//? { module: "./src/db/client.ts", class: "PrismaClient", member: "constructor" }
await prisma.$connect(); //= ./src/db/client.PrismaClient.$connect
//? { class: "PrismaClient", member: "$connect" }

const users = await prisma.user.findMany({ include: { posts: true } }); //= ./src/db/client.(PrismaClient.|)user.findMany
//? { module: "./src/db/client.ts", member: "find*" }
//? { class: "UserDelegate" }
//! { class: "PostDelegate" }
await prisma.post.findMany({ take: 5 }); //= ./src/db/client.(PrismaClient.|)post.findMany
await prisma.user.create({ data: { email: "a@example.com" } }); //= ./src/db/client.(PrismaClient.|)user.create
await prisma.post.count(); //= ./src/db/client.(PrismaClient.|)post.count
users.map((user) => user.email.toLowerCase()); //= none: an array and a string

const { post: posts } = prisma;
await posts.findMany(); //= ./src/db/client.(PrismaClient.|)post.findMany

await prisma.$transaction(async (tx) => { //= ./src/db/client.PrismaClient.$transaction
  await tx.user.findMany(); //= ./src/db/client.(PrismaClient.|)user.findMany
  await tx.post.deleteMany({ where: { authorId: 1 } }); //= ./src/db/client.(PrismaClient.|)post.deleteMany
});
await prisma.$queryRaw`SELECT 1`; //= ./src/db/client.PrismaClient.$queryRaw
await prisma.$executeRawUnsafe("VACUUM"); //= ./src/db/client.PrismaClient.$executeRawUnsafe
prisma.$extends({ name: "audit" }); //= ./src/db/client.PrismaClient.$extends
//? { class: "PrismaClient", member: "$extends" }
await prisma.$disconnect(); //= ./src/db/client.PrismaClient.$disconnect
