//   constraint = sum relation sum [relation sum]
//   sum        = product {("+" | "-") product}
//   product    = factor {("*" | "/") factor}
//   factor     = number | name | ("+" | "-") factor | "(" sum ")"
import type { Constraint, LinearExpression } from '@espalier/core';
import { LIMITS } from '../limits.js';
import { quote } from '../messages.js';
import { syntaxError, tokenize, type Token } from './tokens.js';

const RELATIONS = ['<=', '>=', '='];

/** Names whose coefficients cancel are kept, so that a misspelt one is still reported. */
interface Sum {
  readonly terms: Map<string, number>;
  constant: number;
}

export function parseExpression(text: string): LinearExpression {
  const parser = new Parser(text);
  const sum = parser.sum();
  parser.finish(sum);
  return sum;
}

/** Reads `a <= b`, `a >= b`, `a = b`, or a range such as `1 <= a <= 2`. */
export function parseConstraint(text: string): Constraint {
  const parser: Parser = new Parser(text);
  const left = parser.sum();
  const relation = parser.take(...RELATIONS) ?? parser.unexpected('<=, >= or =');
  const right = parser.sum();
  const second = parser.take(...RELATIONS);
  if (!second) {
    const difference = accumulate(left, right, -1);
    parser.finish(difference);
    const limit = 0 - difference.constant;
    const [lower, upper] = [relation.text === '<=' ? -Infinity : limit, relation.text === '>=' ? Infinity : limit];
    return { terms: difference.terms, lower, upper, text };
  }
  const last = parser.sum();
  if (second.text !== relation.text || second.text === '=' || left.terms.size + last.terms.size > 0) {
    parser.fail(second, 'a range has the form 1 <= x <= 2, with numbers at both ends. Write two constraints instead.');
  }
  const [low, high] = (relation.text === '<=' ? [left, last] : [last, left]).map(({ constant }) => constant);
  parser.finish(left, right, last);
  if (low > high) parser.fail(second, 'the ends of the range are reversed. Swap them.');
  const [lower, upper] = [low - right.constant, high - right.constant];
  parser.finish({ ...right, constant: lower }, { ...right, constant: upper });
  return { terms: right.terms, lower, upper, text };
}

function accumulate(total: Sum, { terms, constant }: Sum, sign: number): Sum {
  for (const [name, coefficient] of terms) total.terms.set(name, (total.terms.get(name) ?? 0) + sign * coefficient);
  total.constant += sign * constant;
  return total;
}

function mapSum({ terms, constant }: Sum, change: (value: number) => number): Sum {
  // Adding 0 turns −0 into 0.
  return {
    terms: new Map([...terms].map(([name, value]) => [name, change(value) + 0])),
    constant: change(constant) + 0,
  };
}

class Parser {
  readonly #tokens: Token[];
  #next = 0;

  constructor(private readonly text: string) {
    this.#tokens = tokenize(text);
  }

  sum(depth = 0): Sum {
    const total = this.#product(depth);
    for (let sign; (sign = this.take('+', '-'));) accumulate(total, this.#product(depth), sign.text === '+' ? 1 : -1);
    return total;
  }

  #product(depth: number): Sum {
    let result = this.#factor(depth);
    for (let operator; (operator = this.take('*', '/'));) {
      if (operator.text === '*' && this.take('*'))
        this.fail(operator, 'powers are non-linear. Use sums and multiples.');
      const factor = this.#factor(++depth);
      const dividing = operator.text === '/';
      const [variable, { terms, constant }] = dividing || factor.terms.size === 0 ? [result, factor] : [factor, result];
      if (terms.size > 0) this.fail(operator, 'this is non-linear. Multiply and divide variables by numbers only.');
      if (dividing && constant === 0) this.fail(operator, 'this divides by zero.');
      result = mapSum(variable, (value) => (dividing ? value / constant : value * constant));
    }
    return result;
  }

  #factor(depth: number): Sum {
    const token = this.#tokens[this.#next];
    if (depth > LIMITS.expressionDepth)
      this.fail(token, `this is nested over ${LIMITS.expressionDepth} deep. Simplify it.`);
    if (this.take('+')) return this.#factor(depth + 1);
    if (this.take('-')) return mapSum(this.#factor(depth + 1), (value) => -value);
    if (this.take('(')) {
      const inner = this.sum(depth + 1);
      return this.take(')') ? inner : this.unexpected('")"');
    }
    if (token.kind !== 'number' && token.kind !== 'name') this.unexpected('a number or a name');
    this.#next++;
    if (token.kind === 'number') return { terms: new Map(), constant: this.#number(token) };
    if (this.take('('))
      this.fail(token, `functions such as ${quote(token.text)} are non-linear. Use sums and multiples.`);
    return { terms: new Map([[token.text, 1]]), constant: 0 };
  }

  #number(token: Token): number {
    const value = Number(token.text);
    if (value === Infinity) this.fail(token, 'this number is too large. Keep numbers below 1e308.');
    return value;
  }

  take(...symbols: string[]): Token | undefined {
    const token = this.#tokens[this.#next];
    if (token.kind !== 'symbol' || !symbols.includes(token.text)) return undefined;
    this.#next++;
    return token;
  }

  finish(...sums: Sum[]): void {
    if (this.#tokens[this.#next].kind !== 'end') this.unexpected('+, -, * or /');
    if (sums.every(({ terms, constant }) => [constant, ...terms.values()].every(Number.isFinite))) return;
    this.fail(this.#tokens[0], 'a number in it is too large. Keep numbers below 1e308.');
  }

  unexpected(wanted: string): never {
    const token = this.#tokens[this.#next];
    const found = token.kind === 'end' ? 'the end' : quote(token.text);
    this.fail(token, `expected ${wanted}, but found ${found}.${remedyFor(token)}`);
  }

  fail({ position }: Token, reason: string): never {
    throw syntaxError(this.text, position, reason);
  }
}

function remedyFor({ kind, text }: Token): string {
  if (kind === 'name' || kind === 'number') return ' Write products with *, and names with spaces in `backticks`.';
  if (text === '<' || text === '>') return ` A strict inequality has no optimum: write ${text}=.`;
  if (text === ',') return ' Write decimals with a point, and one constraint an entry.';
  if (text === '!=') return ' To exclude a value, use a binary variable that picks one side of it.';
  if (text === '–' || text === '—') return ' Write minus as -.';
  if (text === '%') return ' Write 12% as 0.12 or as 12, in the units of the model.';
  return text === '^' ? ' Powers are non-linear.' : '';
}
