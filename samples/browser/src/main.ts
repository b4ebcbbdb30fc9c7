import { timer } from "./aspects.js";

async function main(): Promise<void> {
  const bytes = new TextEncoder().encode("pie");
  await crypto.subtle.digest("SHA-256", bytes);
  document.querySelector("#report")?.append(timer.report());
}

void main();
