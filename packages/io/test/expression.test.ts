import { expect, test } from 'vitest';
import { parseConstraint, parseExpression } from '../src/index.js';
import { expectRefusal } from './support.js';

test.each([
  ['1 - 2*x - -y/4 + 9e-05', { x: -2, y: 0.25 }, 1 + 9e-5],
  ['-(a.x0 - 2) * (1 + 2) / 2 * 4', { 'a.x0': -6 }, 12],
  ['`Steam Flow` + a.`it``s` − größe', { 'Steam Flow': 1, 'a.it`s': 1, größe: -1 }, 0],
  ['x - x + constructor', { x: 0, constructor: 1 }, 0],
])('reads %s', (text, terms, constant) => {
  expect(parseExpression(text)).toEqual({ terms: new Map(Object.entries(terms)), constant });
});

test.each([
  ['y <= 0', { y: 1 }, -Infinity, 0],
  ['2 ≥ y + 1', { y: -1 }, -1, Infinity],
  ['x == 0.8 + 0.05*k', { x: 1, k: -0.05 }, 0.8, 0.8],
  ['5 >= x + 1 >= -2', { x: 1 }, -3, 4],
])('reads %s', (text, terms, lower, upper) => {
  expect(parseConstraint(text)).toEqual({ terms: new Map(Object.entries(terms)), lower, upper, text });
});

test.each([
  ['x * y <= 1', /character 3: this is non-linear/],
  ['1 / x <= 1', /character 3: this is non-linear/],
  ['abs(x) <= 1', /character 1: functions/],
  ['x / 0 <= 1', /divides by zero/],
  ['2x <= 1', /character 2: .*products with \*/],
  ['x < 1', /write <=/],
  ['x <= 0,5', /character 7: .*with a point/],
  ['(x <= 1', /expected "\)"/],
  ['x – y <= 1', /character 3: .*Write minus as -/],
  ['`x <= 1', /character 1: this backtick/],
  ['x + 1', /expected <=, >= or =, but found the end/],
  ['y <= x <= 1', /two constraints/],
  ['2 <= x <= 1', /reversed/],
  ['x <= 1e999', /too large/],
  ['('.repeat(300), /nested/],
])('refuses constraint %#', (text, message) => expectRefusal(() => parseConstraint(text), message));
