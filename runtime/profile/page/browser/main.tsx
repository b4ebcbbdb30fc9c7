import { render } from "preact";
import { DATA_ID, type PageData } from "../data.js";
import { App } from "./app.js";

const data = JSON.parse(document.getElementById(DATA_ID)?.textContent ?? "") as PageData;
document.title = `ts-around profile (${data.subject})`;
render(<App data={data} />, document.body.appendChild(document.createElement("div")));
