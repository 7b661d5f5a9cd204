import { InputError } from '@espalier/core';
import { Composer, isAlias, isCollection, isMap, isNode, isPair, isScalar, Lexer, Parser } from 'yaml';
import type { CST, Node, YAMLMap } from 'yaml';
import { LIMITS } from '../limits.js';
import { quote } from '../messages.js';
import { place, repeatedKey, tooDeep } from './position.js';

export function parseYaml(text: string): unknown {
  // The library's own check of keys takes quadratic time, and its limit on aliases refuses one range used 101 times.
  const composer = new Composer({ logLevel: 'error', merge: true, uniqueKeys: false });
  const [document, second] = composer.compose(tokens(text), true, text.length);
  const invalid = (reason: string, position: number): InputError =>
    new InputError(
      `This is not valid YAML at ${place(text, position)}: ${reason}.${remedyFor(reason, text.slice(position, position + 200))}`,
    );
  const [fault] = [...document.errors, ...document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')];
  if (fault) throw invalid(fault.message.slice(0, 200), fault.pos[0]);
  if (second && !(isScalar(second.contents) && second.contents.value === null)) {
    throw invalid('a second document starts here', second.range[0]);
  }
  new StructureCheck(text).measure(document.contents);
  try {
    return document.toJS({ maxAliasCount: -1 });
  } catch (error) {
    throw new InputError(`This is not valid YAML: ${(error as Error).message}.`);
  }
}

/** `ahead` is the text from the fault on. */
function remedyFor(reason: string, ahead: string): string {
  if (/^.*\u00a0/.test(ahead)) return ' The line has a no-break space. Type a plain one in its place.';
  if (ahead.startsWith('`')) return ' Put quotes around text that starts with a backtick.';
  return /indent|column|implicit|compact/i.test(reason)
    ? ' Check the indentation, and quote text that holds ": ".'
    : '';
}

function* tokens(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    if (parser.stack.length > LIMITS.documentDepth) throw tooDeep(text, parser.offset);
  }
  yield* parser.end();
}

interface Extent {
  readonly values: number;
  readonly depth: number;
}

/** Measures what a document would expand to, without expanding it. */
class StructureCheck {
  /** Without an extent while its own content is being measured. */
  readonly #anchors = new Map<string, { extent?: Extent }>();
  #aliases = 0;
  #aliasedValues = 0;

  constructor(private readonly text: string) {}

  measure(node: unknown): Extent {
    if (!isNode(node)) return { values: 1, depth: 0 };
    if (isAlias(node)) return this.#follow(node.source, node);
    const anchor: { extent?: Extent } = {};
    if (node.anchor) this.#anchors.set(node.anchor, anchor);
    if (isMap(node)) this.#checkKeys(node);
    let [values, depth] = [1, 0];
    for (const item of isCollection(node) ? node.items : []) {
      for (const child of isPair(item) ? [item.key, item.value] : [item]) {
        const inner = this.measure(child);
        [values, depth] = [values + inner.values, Math.max(depth, inner.depth + 1)];
      }
    }
    if (depth > LIMITS.documentDepth) throw tooDeep(this.text, node.range?.[0] ?? 0);
    // Long text counts by its length, since each use of it is parsed again.
    if (isScalar(node) && typeof node.value === 'string') values += node.value.length >> 4;
    return (anchor.extent = { values, depth });
  }

  #follow(name: string, alias: Node): Extent {
    const anchor = this.#anchors.get(name);
    if (!anchor) this.#fail(alias, `the alias ${quote(name)} has no anchor. Quote text that starts with *.`);
    if (!anchor.extent) this.#fail(alias, `the alias ${quote(name)} contains itself. Write its value out.`);
    this.#aliasedValues += anchor.extent.values;
    if (++this.#aliases > LIMITS.yamlAliases || this.#aliasedValues > LIMITS.aliasedValues) {
      const limits = `${LIMITS.yamlAliases} uses or ${LIMITS.aliasedValues} values`;
      this.#fail(alias, `aliases go over the limit of ${limits}. Write the values out.`);
    }
    return anchor.extent;
  }

  #checkKeys(map: YAMLMap): void {
    const seen = new Set<string>();
    for (const { key } of map.items) {
      if (!isScalar(key)) this.#fail(isNode(key) ? key : map, 'a key must be text. Put quotes around it.');
      // A name such as 1.50 or null keeps its spelling.
      if (typeof key.value !== 'symbol') key.value = key.source ?? key.value;
      const name = String(key.value);
      if (seen.has(name)) throw repeatedKey(key.source ?? name, this.text, key.range?.[0] ?? 0);
      seen.add(name);
    }
  }

  #fail({ range }: Node, reason: string): never {
    throw new InputError(`At ${place(this.text, range?.[0] ?? 0)}: ${reason}`);
  }
}
