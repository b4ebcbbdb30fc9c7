import type { PageFile, Place, TreeNode } from "../data.js";

/** Every word must be somewhere in the call or in its place, in any case. */
export interface Search {
  readonly findsText: (text: string) => boolean;
  readonly finds: (place: Place) => boolean;
}

/** What the lists and the trees are given. */
export interface Choosing {
  readonly files: readonly PageFile[];
  readonly search: Search | undefined;
  readonly chosen: Place | undefined;
  readonly onChoose: (place: Place) => void;
}

export function createSearch(query: string, files: readonly PageFile[]): Search | undefined {
  const words = query.toLowerCase().match(/\S+/g);
  if (!words) return undefined;
  const findsText = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  return { findsText, finds: (place) => findsText(`${place.text} ${whereOf(place, files)}`) };
}

export function whereOf({ file, line }: Place, files: readonly PageFile[]): string {
  const name = files[file]?.name ?? "";
  return name && line > 0 ? `${name}:${line}` : name;
}

/** The nodes that match, and those that lead to one. */
export function findInTree(root: TreeNode, { finds }: Search): Set<TreeNode> {
  const found = new Set<TreeNode>();
  const visit = (node: TreeNode): boolean => {
    if (node.children.filter(visit).length > 0 || finds(node)) found.add(node);
    return found.has(node);
  };
  visit(root);
  return found;
}
