// What must not be shown: the values under the keys that the user names, and always the password of a URL.
export const REDACTED = "[redacted]";
/** A value that reads as that. */
export const HIDDEN = /* @__PURE__ */ Symbol(REDACTED);

const PASSWORD_OF_URL = /(:\/\/[^\s/:"]*:)[^\s/"]*@/g;
/** In a query, a fragment, a form's body or a cookie. */
const PARAMETER = /(^|[?&#;]\s?)([^\s=?&#;]+)=([^\s&#;"]*?)(?=[\s&#;"]|\)?$)/g;

export class Secrets {
  readonly #keys: ReadonlySet<string>;

  constructor(keys: readonly string[] = []) {
    this.#keys = new Set(keys.map((key) => key.toLowerCase()));
  }

  get hasKeys(): boolean {
    return this.#keys.size > 0;
  }

  isKey(key: unknown): boolean {
    return this.hasKeys && typeof key === "string" && this.#keys.has(key.toLowerCase());
  }

  /** `postgres://app:s3cret@db/shop?token=s3cret` → `postgres://app:[redacted]@db/shop?token=[redacted]` */
  mask(text: string): string {
    const masked = text.replace(PASSWORD_OF_URL, `$1${REDACTED}@`);
    return this.hasKeys ? this.#maskParameters(masked) : masked;
  }

  // A value can be a URL with a query of its own.
  #maskParameters(text: string): string {
    return text.replace(PARAMETER, (_, before: string, key: string, value: string) => {
      const isSecret = this.isKey(key) || this.isKey(decode(key));
      const inner = value.replace(/\?([^=?]+)=.*/, (all, name: string) =>
        this.isKey(name) ? `?${name}=${REDACTED}` : all,
      );
      return `${before}${key}=${isSecret ? REDACTED : inner}`;
    });
  }
}

function decode(key: string): string {
  try {
    return decodeURIComponent(key.replaceAll("+", " "));
  } catch {
    return key;
  }
}
