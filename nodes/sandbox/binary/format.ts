// QuickJS's own binary form of a value (`JS_WriteObject`). The engine reads it several times
// faster than JSON text, and it holds big integers, NUL and lone surrogates exactly.
//
// A message is the version, a table of keys, then one value: a tag and its content. Counts are
// LEB128. A key is written as twice its place in the table (from 1), or an integer key n as 2n + 1.

export const formatVersion = 5;

export const tags = {
  null: 1,
  undefined: 2,
  false: 3,
  true: 4,
  int32: 5,
  float64: 6,
  string: 7,
  object: 8,
  array: 9,
  bigint: 10,
} as const;
