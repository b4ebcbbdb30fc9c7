// A client whose base class, and the types of whose results, are in its dependencies.
import { GetObjectCommand, paginateListObjectsV2, PutObjectCommand, S3, S3Client, waitUntilBucketExists } from "@aws-sdk/client-s3"; // @wrap

const client = new S3Client({ region: "eu-west-1" }); //= @aws-sdk/client-s3.S3Client.constructor
const where = { Bucket: "teas", Key: "sencha" };
await client.send(new PutObjectCommand({ ...where, Body: "green" })); //= @aws-sdk/client-s3.S3Client.send, @aws-sdk/client-s3.PutObjectCommand.constructor
//? { module: "@aws-sdk/client-s3", class: "S3Client", member: "send" }
//? { class: "PutObjectCommand", member: "constructor" }
//! { class: "GetObjectCommand" }

const { Body } = await client.send(new GetObjectCommand(where)); //= @aws-sdk/client-s3.S3Client.send, @aws-sdk/client-s3.GetObjectCommand.constructor
const text = await Body?.transformToString(); //= @aws-sdk/client-s3.(Body|GetObjectCommandOutput.Body|SdkStream|SdkStreamMixin).transformToString
//? { module: "@aws-sdk/client-s3", member: "transformTo*" }
text?.trim(); //= none: a string

for await (const page of paginateListObjectsV2({ client }, { Bucket: "teas" })) { //= @aws-sdk/client-s3.paginateListObjectsV2
//? { module: "@aws-sdk/client-s3", member: "paginate*" }
  page.Contents?.map((object) => object.Key); //= none: an array
}
await waitUntilBucketExists({ client, maxWaitTime: 30 }, { Bucket: "teas" }); //= @aws-sdk/client-s3.waitUntilBucketExists
client.middlewareStack.remove("loggerMiddleware"); //= @aws-sdk/client-s3.(S3Client.middlewareStack|middlewareStack|MiddlewareStack).remove
client.destroy(); //= @aws-sdk/client-s3.S3Client.destroy

const s3 = new S3({}); //= @aws-sdk/client-s3.S3.constructor
await s3.headObject(where); //= @aws-sdk/client-s3.S3.headObject
//! { class: "S3Client" }
s3.destroy(); //= @aws-sdk/client-s3.S3Client.destroy
//? { class: "S3Client" }
//? { class: "S3" }
