export { sum as add, makeBed } from "garden";
export * as garden from "garden";
