// Each function is in the main entry and in a subpath, and some have a second name.
import { addDays, format, formatDate } from "date-fns"; // @wrap
import { parseISO } from "date-fns/parseISO"; // @wrap

const day = parseISO("2020-01-02"); //= date-fns(/parseISO|).parseISO
//? { module: "date-fns", member: "parseISO" }
//? "date-fns/parseISO"
const later = addDays(day, 3); //= date-fns.addDays
//? "date-fns/addDays"
//! "date-fns/parseISO"
format(later, "yyyy"); //= date-fns.(format|formatDate)
//? { module: "date-fns", member: "formatDate" }
formatDate(later, "MM"); //= date-fns.(format|formatDate)
//? { module: "date-fns", member: "format" }
//? { module: "date-fns", member: "formatDate" }
later.getTime(); //= none: a Date
