/** Adds a case. `calls` are the members that advice must see, in order and with spaces between them. */
export declare function prove(title: string, calls: string, body: () => unknown): void;
/** Makes a case of what the file has done while it loaded. */
export declare function proveLoading(title: string, calls: string): void;
/** Notes values, which must be the same in the plain and in the woven program. */
export declare function log(...values: unknown[]): void;
/** Notes that an expression was evaluated, and returns its value. */
export declare function step<T>(name: string, value: T): T;
/** Notes what the function returns, or the class of what it throws. */
export declare function attempt(action: () => unknown): void;
/** Notes the lines of the source files on the stack, by their source maps. */
export declare function logStack(): void;
/** Waits for a timer, so for every promise that can settle. */
export declare function pause(): Promise<void>;
export declare function onUnhandledRejection(listener: (reason: unknown) => void): () => void;
