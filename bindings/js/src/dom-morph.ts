// Makes nodes of the page equal to newly parsed ones, and keeps every node that it can.

/** The elements that end the text of a list's item. */
const BLOCKS = /^(BLOCKQUOTE|DETAILS|DIV|DL|H[1-6]|HR|OL|P|PRE|TABLE|UL)$/;

/** The children of `parent` after `after` and before `before`. `null` is the parent's own end. */
export interface Stretch {
  parent: Node;
  after: Node | null;
  before: Node | null;
}

export function firstOf({ parent, after }: Stretch): ChildNode | null {
  return after ? after.nextSibling : parent.firstChild;
}

/** Gives `stretch` the nodes from `model` to its last sibling. It may take those out of their tree. */
export function morph(stretch: Stretch, model: ChildNode | null): void {
  const waiting: [Stretch, ChildNode | null][] = [[stretch, model]];
  let restoreSelection: (() => void) | undefined;
  const beforeMove = (node: Node): void => {
    restoreSelection ??= savedSelection(node.ownerDocument?.getSelection());
  };
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    for (const [parent, { firstChild }] of morphSiblings(...next, beforeMove)) {
      waiting.push([{ parent, after: null, before: null }, firstChild]);
    }
  }
  restoreSelection?.();
}

/** Moving a node takes the selection out of it. This returns what puts the selection back. */
function savedSelection(selection: Selection | null | undefined): () => void {
  if (!selection?.anchorNode || !selection.focusNode || selection.isCollapsed) return () => {};
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection;
  const within = (node: Node, offset: number): [Node, number] => [
    node,
    Math.min(offset, node.nodeValue?.length ?? node.childNodes.length),
  ];
  return () =>
    selection.setBaseAndExtent(
      ...within(anchorNode, anchorOffset),
      ...within(focusNode, focusOffset),
    );
}

/** Returns each element that stays, with its model. */
function morphSiblings(
  stretch: Stretch,
  firstModel: ChildNode | null,
  beforeMove: (node: Node) => void,
): [Element, Element][] {
  const { parent, before } = stretch;
  const own = (node: ChildNode | null | undefined): ChildNode | null =>
    node && node !== before ? node : null;
  const kept: [Element, Element][] = [];
  let node = own(firstOf(stretch));
  for (let model = firstModel, nextModel = model; model; model = nextModel) {
    nextModel = model.nextSibling;
    if (node && needsParagraph(node, model)) {
      beforeMove(node);
      node = wrapInParagraph(node);
    }
    if (node && !isAlike(node, model) && isAlike(own(node.nextSibling), model)) {
      if (!isAlike(node, nextModel)) node = own(removed(node));
    }
    if (!node || !isAlike(node, model)) {
      parent.insertBefore(model, node ?? before);
      continue;
    }
    if (isElement(node) && isElement(model)) {
      copyAttributes(node, model);
      kept.push([node, model]);
    } else {
      copyText(node as CharacterData, model.nodeValue ?? "");
    }
    node = own(node.nextSibling);
  }
  while (node) node = own(removed(node));
  return kept;
}

function isElement(node: Node): node is Element {
  return node.nodeType === node.ELEMENT_NODE;
}

function isAlike(node: Node | null, model: Node | null): boolean {
  return node !== null && node.nodeName === model?.nodeName;
}

/** Returns the node's next sibling. */
function removed(node: ChildNode): ChildNode | null {
  const next = node.nextSibling;
  node.remove();
  return next;
}

/** Whether a list has become loose, which puts the text of each item in a paragraph. */
function needsParagraph(node: Node, model: Node): boolean {
  const block = model.nodeValue === "\n" ? model.nextSibling : model;
  const isText = !BLOCKS.test(node.nodeName) && node.nodeValue?.trim() !== "";
  return node.parentNode?.nodeName === "LI" && block?.nodeName === "P" && isText;
}

function wrapInParagraph(first: ChildNode): Element {
  const paragraph = (first.ownerDocument as Document).createElement("p");
  first.before(paragraph);
  for (let node: Node | null = first; node && !BLOCKS.test(node.nodeName); ) {
    paragraph.append(node);
    node = paragraph.nextSibling;
  }
  return paragraph;
}

/** Whether a `<details>` is open is the reader's choice. */
function copyAttributes(element: Element, model: Element): void {
  for (const name of new Set([...element.getAttributeNames(), ...model.getAttributeNames()])) {
    const attribute = model.getAttributeNode(name);
    if (name === "open" || attribute?.value === element.getAttribute(name)) continue;
    // Unlike `setAttribute`, this takes any name that the parser did.
    if (attribute) element.setAttributeNode(attribute.cloneNode() as Attr);
    else element.removeAttribute(name);
  }
}

/** A selection survives in the start that both texts share. */
function copyText(node: CharacterData, text: string): void {
  const old = node.data;
  if (old === text) return;
  let same = 0;
  while (same < old.length && old[same] === text[same]) same++;
  node.replaceData(same, old.length - same, text.slice(same));
}
