// `declare module` blocks, models that are values with a construct signature, and documents that are intersections.
import mongoose, { model, Schema } from "mongoose"; // @wrap

await mongoose.connect("mongodb://localhost/shop"); //= mongoose.connect
//? { module: "mongoose", member: "connect" }
const schema = new Schema({ name: String, grams: Number }); //= mongoose.Schema.constructor
schema.index({ name: 1 }); //= mongoose.Schema.index
const Tea = model("Tea", schema); //= mongoose.model

const tea = new Tea({ name: "sencha" }); //= mongoose.Model.constructor
await tea.save(); //= mongoose.Document.save
//? { module: "mongoose", class: "Document", member: "save" }
tea.toObject(); //= mongoose.Document.toObject
await Tea.create({ name: "assam" }); //= mongoose.Model.create

const teas = await Tea.find({ grams: { $gt: 50 } }) //= mongoose.Model.find
//? { module: "mongoose", class: "Model", member: "find*" }
//! { class: "Query" }
  .sort({ name: 1 }) //= mongoose.Query.sort
  .limit(10) //= mongoose.Query.limit
  .exec(); //= mongoose.Query.exec
  //? { module: "mongoose", class: "Query", member: "exec" }
teas.map((found) => found.name); //= none: an array
await Tea.aggregate() //= mongoose.Model.aggregate
  .match({ grams: 1 }); //= mongoose.Aggregate.match

const session = await mongoose.startSession(); //= mongoose.startSession
await session.endSession(); //= mongoose.ClientSession.endSession
mongoose.connection.on("error", () => {}); //= mongoose.(Connection|connection).on
await mongoose.disconnect(); //= mongoose.disconnect
