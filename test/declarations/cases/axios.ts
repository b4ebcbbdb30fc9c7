// A default export that is a function and an instance at once.
import axios, { isAxiosError } from "axios"; // @wrap

await axios("/teas"); //= axios.(axios|default)
//? { module: "axios", member: "default" }
await axios.get("/teas"); //= axios.(Axios.|AxiosStatic.|)get
//? { module: "axios", member: "get" }

const shop = axios.create({ baseURL: "http://localhost" }); //= axios.(AxiosStatic.|AxiosInstance.|)create
const depot = axios.create(); //= axios.(AxiosStatic.|AxiosInstance.|)create
await shop({ url: "/teas" }); //= axios.AxiosInstance
await depot({ url: "/crates" }); //= axios.AxiosInstance
const { data } = await shop.post<string[]>("/teas", {}); //= axios.(Axios|AxiosInstance).post
//? { module: "axios", class: "AxiosInstance", member: "post" }
//? { module: "axios", class: "Axios" }
data.includes("sencha"); //= none: an array

shop.interceptors.request.use((config) => { //= axios.(Axios.|AxiosInstance.|)(interceptors.|)request.use
  config.headers.set("x-shop", "north"); //= axios.(AxiosHeaders|AxiosRequestHeaders).set
  //? { module: "axios", class: "AxiosHeaders" }
  return config;
});
shop.interceptors.response.use((response) => response); //= axios.(Axios.|AxiosInstance.|)(interceptors.|)response.use
shop
  .delete("/teas/1") //= axios.(Axios|AxiosInstance).delete
  .catch(() => {}); //= none: a plain promise
isAxiosError(data); //= axios.isAxiosError
