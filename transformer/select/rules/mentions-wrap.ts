/** For a file that there is no tree or no program for: whether it seems to have a `// @wrap`. */
export function mentionsWrap(text: string): boolean {
  return /[/*]\s*@wrap(?![\w@-])/.test(text);
}
