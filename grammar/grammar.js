/**
 * @file The grammar of prsheet worksheets.
 *
 * The grammar is total: every text parses without an ERROR node. Where a statement goes wrong, the
 * scanner supplies `missing_operand`, `unclosed` or `unexpected`, so a mistake stays inside its
 * statement and an incremental parse always equals a fresh one.
 */

/// <reference types="tree-sitter-cli/dsl" />

// These classes must agree with `classify` in src/scanner.c.
const SPACES = "\\u00A0\\u00AD\\u2000-\\u200F\\u202F\\u205F\\u2060\\u3000\\uFEFF";
const MINUSES = "\\u2010-\\u2013\\u2212";
const TIMES = "\\u00B7\\u00D7\\u2217\\u2219\\u22C5";
const SUPERSCRIPTS = "\\u00B2\\u00B3\\u00B9\\u2070\\u2074-\\u2079\\u207B";
const OTHER_OPERATORS = "\\u00F7\\u2260\\u2264\\u2265";

// Any other non-ASCII character counts as a letter here; the evaluator rejects those that are none.
const LETTER = `[A-Za-z_]|[^\\x00-\\x7F${SPACES}${MINUSES}${TIMES}${SUPERSCRIPTS}${OTHER_OPERATORS}]`;
const NAME = `(${LETTER})(${LETTER}|[0-9']|_\\{[A-Za-z0-9]+\\})*`;

/** @param {RuleOrLiteral} item */
const commaSeparated = (item) => optional(seq(item, repeat(seq(",", item)), optional(",")));

export default grammar({
  name: "prsheet",

  externals: ($) => [
    $._end,
    $._continuation,
    $.comment,
    $.cell_marker,
    "#=>",
    $.missing_operand,
    $.unclosed,
    $.unexpected,
    $._rest_of_pin,
    $.word,
    $._whole_number,
    $._finite_field,
    // The scanner never produces the rest. It asks whether they are valid, to spot a mistake or a ring line.
    $._after_ring,
    ",",
    ":",
    "=",
    ")",
    "]",
    "}",
  ],

  extras: ($) => [new RustRegex(`[ \\t\\f\\v${SPACES}]`), $.comment, $._continuation],

  // There is no `word` rule: with one, a reparse cannot reuse a statement that starts with a name.

  // Each rule that is inlined spares a node for every operand of a long polynomial.
  inline: ($) => [
    $._expression,
    $._clause,
    $._ranged,
    $._arithmetic,
    $._term,
    $._signed,
    $._factor,
    $._operand,
    $._sign,
    $._times_or_over,
  ],

  rules: {
    worksheet: ($) => repeat(choice($._end, $.cell_marker, $._line)),

    // The first `_end` may be empty, and then the second is the line break.
    _line: ($) => prec.right(seq($._item, $._end, optional($._end))),

    _item: ($) => choice($.ring_declaration, $.binding, $.assertion, $.expression_statement, $.pin),

    ring_declaration: ($) => seq("ring", optional($._after_ring), field("value", $._expression), optional($.unexpected)),

    binding: ($) =>
      seq(
        field("target", $._expression),
        choice("=", ":="),
        field("value", $._expression),
        optional($.unexpected),
      ),

    assertion: ($) => seq("assert", field("value", $._expression), optional($.unexpected)),

    expression_statement: ($) => seq(field("value", $._expression), optional($.unexpected)),

    pin: ($) =>
      seq(
        "#=>",
        choice(
          seq(field("value", $._expression), optional($.unexpected)),
          seq(field("value", choice($.pinned_error, $.pinned_hash)), optional(alias($._rest_of_pin, $.unexpected))),
        ),
      ),

    pinned_error: () => /error[ \t]+[a-z][a-z-]*/,
    pinned_hash: () => /sha256:[0-9A-Za-z]*/,

    _expression: ($) => choice($.phrase, $._clause),
    _clause: ($) => choice($.comparison, $._ranged),
    _ranged: ($) => choice($.range, $._arithmetic),
    _arithmetic: ($) => choice($.sum, $._term),
    _term: ($) => choice($.product, $._signed),
    _signed: ($) => choice($.unary, $._factor, $.missing_operand),
    _factor: ($) => choice($.power, $._operand),
    _operand: ($) =>
      choice(
        $.call,
        $.index,
        $.field_access,
        alias($.raised, $.power),
        $.group,
        $.list,
        $.identifier,
        $.number,
        alias($._whole_number, $.number),
        $.extended_field,
        $.boolean,
      ),

    // Whether a word such as `in` is a name depends on the worksheet, so the constructs are found after parsing.
    phrase: ($) => seq(optional($._clause), repeat1(seq(repeat1($.word), $._clause))),

    range: ($) => seq(field("low", $._ranged), "..", field("high", $._arithmetic)),

    // `GF(7)(a, b)`, in a ring line.
    extended_field: ($) =>
      prec.right(1, seq(field("function", alias($._finite_field, $.identifier)), $.arguments, optional($.arguments))),

    comparison: ($) =>
      seq(
        field("left", $._clause),
        field("operator", choice("==", "!=", "<", "<=", ">", ">=", "≠", "≤", "≥")),
        field("right", $._ranged),
      ),

    // Sums and products are flat, so that a long polynomial makes a shallow tree.
    sum: ($) => seq($._term, repeat1(seq($._sign, $._term))),

    product: ($) => seq($._signed, repeat1(choice(seq($._times_or_over, $._signed), $._factor))),

    unary: ($) => seq($._sign, $._signed),

    _sign: ($) => choice("+", alias($._minus, "-")),
    _minus: () => new RustRegex(`[\\-${MINUSES}]`),
    _times_or_over: ($) => choice("*", alias($._times, "*"), "/", alias("÷", "/")),
    _times: () => new RustRegex(`[${TIMES}]|\\\\cdot|\\\\times`),

    power: ($) => seq(field("base", $._operand), choice("^", alias("**", "^")), field("exponent", $._signed)),

    raised: ($) => seq(field("base", $._operand), field("exponent", $.superscript)),

    // `x(x + 1)` parses as a call too; it is a product when `x` turns out to be a variable.
    call: ($) => prec(1, seq(field("function", $.identifier), field("arguments", $.arguments))),

    arguments: ($) =>
      prec(1, seq("(", commaSeparated(choice($.named_argument, $._expression)), choice(")", $.unclosed))),

    // `=` is accepted so that `method = trial` can be given a precise message.
    named_argument: ($) =>
      seq(field("name", $._expression), choice(":", "=", ":="), field("value", $._expression)),

    index: ($) =>
      prec(1, seq(field("value", $._operand), "[", commaSeparated($._expression), choice("]", $.unclosed))),

    field_access: ($) => seq(field("value", $._operand), field("field", $.field_name)),

    group: ($) =>
      choice(
        seq("(", optional($._expression), choice(")", $.unclosed)),
        seq("{", optional($._expression), choice("}", $.unclosed)),
      ),

    list: ($) => seq("[", commaSeparated($._expression), choice("]", $.unclosed)),

    boolean: () => choice("true", "false"),
    identifier: () => new RustRegex(NAME),
    field_name: () => /\.([A-Za-z_][A-Za-z0-9_]*)?/,
    number: () => /[0-9]+(\.[0-9]*)?|\.[0-9]+/,
    superscript: () => new RustRegex(`[${SUPERSCRIPTS}]+`),
  },
});
