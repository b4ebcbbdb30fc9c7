// An ES module, since the CommonJS build would turn `import()` into `require`, which cannot wait for top-level await.
export async function importAll(urls: readonly string[]): Promise<void> {
  for (const url of urls) await import(url);
}
