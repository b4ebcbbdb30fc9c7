// Each function is exported twice, and each class is an interface beside a constant.
import { string, z } from "zod"; // @wrap

const name = z.string().min(1); //= zod.(z.|)string, zod.ZodString.min
//? { module: "zod", member: "string" }
//? { module: "zod", class: "ZodString", member: "min" }
string(); //= zod.(z.|)string
const grams = z.number().min(0); //= zod.(z.|)number, zod.ZodNumber.min
//! { class: "ZodString" }
const kind = z.enum(["green", "black"]); //= zod.(z.|)enum
//? { module: "zod", member: "enum" }
z.null(); //= zod.(z.|)null
z.coerce.number(); //= zod.(z.|)coerce.number
z.iso.date(); //= zod.(z.|)iso.date
z.date(); //= zod.(z.|)date

const Tea = z.object({ name, grams, kind }); //= zod.(z.|)object
Tea.extend({ origin: name }); //= zod.ZodObject.extend
const tea = Tea.parse({}); //= zod.(ZodObject|ZodType).parse
//? { module: "zod", class: "ZodType", member: ["parse", "safeParse"] }
//? { module: "zod", class: "ZodObject" }
tea.name.trim(); //= none: a string
const { error } = Tea.safeParse({}); //= zod.(ZodObject|ZodType).safeParse
if (error) z.prettifyError(error); //= zod.(z.|)prettifyError
error?.issues.map((issue) => issue.message); //= none: an array
