// The client of the older generator: one declaration file, in a folder with a package.json of its own.
import { PrismaClient } from "./db-js/client.js"; // @wrap

const prisma = new PrismaClient({ accelerateUrl: "prisma://localhost" }); //= ./src/db-js/client.PrismaClient.constructor
//? { module: "./src/db-js/client.ts", class: "PrismaClient", member: "constructor" }
await prisma.$connect(); //= ./src/db-js/client.PrismaClient.$connect
//? { class: "PrismaClient", member: "$connect" }

const users = await prisma.user.findMany({ include: { posts: true } }); //= ./src/db-js/client.(PrismaClient.|)user.findMany
//? { module: "./src/db-js/client.ts", member: "find*" }
//? { class: "UserDelegate" }
//! { class: "PostDelegate" }
await prisma.post.findMany({ take: 5 }); //= ./src/db-js/client.(PrismaClient.|)post.findMany
await prisma.user.create({ data: { email: "a@example.com" } }); //= ./src/db-js/client.(PrismaClient.|)user.create
users.map((user) => user.email.toLowerCase()); //= none: an array and a string

await prisma.$transaction(async (tx) => { //= ./src/db-js/client.PrismaClient.$transaction
  await tx.user.findMany(); //= ./src/db-js/client.(PrismaClient.|)user.findMany
  await tx.post.deleteMany({ where: { authorId: 1 } }); //= ./src/db-js/client.(PrismaClient.|)post.deleteMany
});
await prisma.$queryRaw`SELECT 1`; //= ./src/db-js/client.PrismaClient.$queryRaw
prisma.$extends({ name: "audit" }); //= ./src/db-js/client.PrismaClient.$extends
//? { class: "PrismaClient", member: "$extends" }
await prisma.$disconnect(); //= ./src/db-js/client.PrismaClient.$disconnect
