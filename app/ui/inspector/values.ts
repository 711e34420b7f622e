/** Between the values that a project holds and the text that stands for them. */
import type { ParamSpec } from '../../../src/graph/catalogue.ts';
import type { Json } from '../../../src/graph/project.ts';
import { own } from '../../../src/graph/records.ts';
import { count } from '../../../src/wording.ts';

const PLAIN_NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/** A number is kept as one. Anything else is kept as typed, an expression or not, for validation to judge. */
export function fromText(text: string): number | string {
  return PLAIN_NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) || 0 : text;
}

/** Takes any value, since a file typed by hand may hold any. No digit is lost. */
export function toText(value: Json | undefined): string {
  if (value === null || value === undefined) return '';
  if (typeof value !== 'number') return typeof value === 'string' ? value : JSON.stringify(value);
  const short = value.toExponential().replace('e+', 'e');
  return short.length + 1 < String(value).length ? short : String(value).replace('e+', 'e');
}

export function toList(value: Json | undefined): Json[] {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null || value === '' ? [] : [value];
}

/** In a few words, for the node itself. */
export function describeValue(spec: ParamSpec, value: Json): string {
  const text = toText(value);
  switch (spec.kind) {
    case 'choice': {
      const label = own(spec.options, text) ?? text;
      return label.length > 16 && text.length < label.length ? text : label;
    }
    case 'boolean':
      return value === true ? 'on' : 'off';
    case 'path':
      return text.replace(/.*[/\\]/, '') || (spec.blank ?? 'not set');
    case 'number':
      return text || (spec.blank ?? 'not set');
    case 'vector':
      return `(${toList(value).map(toText).join(', ')})`;
    case 'names':
      return toList(value).map(toText).join(', ') || 'none';
    case 'points':
      return count(toList(value).length, 'point');
    case 'list':
      return count(toList(value).length, spec.item);
    case 'text':
      return (spec.table ? text.trim().replace(/[,;]?\s*\n\s*/g, '; ') : text) || 'not set';
    default:
      return text || 'not set';
  }
}
