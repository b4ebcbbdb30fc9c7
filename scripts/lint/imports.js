// The lint rules that keep imports pointing one way, those of types included.
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { noCycle } from "./no-cycle.js";

/** `order` lists folders and files under `root`, lowest first. Those that share a row may not import each other. */
export function oneWayImports(root, order) {
  const zones = order.flatMap((row, index) =>
    [row].flat().map((folder) => ({
      target: folder,
      from: ".",
      except: ["node_modules", ...order.slice(0, index).flat(), folder],
      message: `${folder} may import only what comes before it in IMPORT_ORDER, in eslint.config.js.`,
    })),
  );
  return {
    plugins: { "import-x": importX, local: { rules: { "no-cycle": noCycle } } },
    settings: { "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".tsx", ".js"] } })] },
    rules: {
      "import-x/no-restricted-paths": ["error", { basePath: root, zones }],
      "local/no-cycle": "error",
    },
  };
}
