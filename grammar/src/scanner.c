// Decides where a statement ends, and repairs a broken one so that the parse never fails.
//
// Before each token the scanner checks that the parser can accept it. If not, it supplies the
// missing operand, closes the open brackets and wraps the rest of the statement in `unexpected`.

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

// The order of `externals` in grammar.js. From COMMA on, they stand for classes of tokens.
typedef enum {
    END,
    CONTINUATION,
    COMMENT,
    CELL_MARKER,
    PIN,
    MISSING_OPERAND,
    UNCLOSED,
    UNEXPECTED,
    REST_OF_PIN,
    WORD,
    WHOLE_NUMBER,
    FINITE_FIELD,
    AFTER_RING,
    COMMA,
    COLON,
    EQUALS,
    CLOSE_PARENTHESIS,
    CLOSE_BRACKET,
    CLOSE_BRACE,
    // These two are no externals: a token that can start an operand, and one that must follow one.
    OPERAND,
    OPERATOR,
} Token;

typedef struct {
    // Line breaks known to lie inside the statement. Counting them keeps the look-ahead linear.
    uint32_t breaks_ahead;
    // The statement cannot go past this line: it is a pin, or its end is already decided.
    uint8_t must_end;
    // A `let` has not had its `=` yet.
    uint8_t awaits_equals;
    // An operator came in place of an operand, so all that follows is unexpected.
    uint16_t given_up;
} Scanner;

// With more brackets than this open at a line's end, the look-ahead assumes that they close.
enum { MAX_OPEN_BRACKETS = 256 };

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool accept(TSLexer *lexer, int32_t c) {
    if (lexer->lookahead != c) return false;
    advance(lexer);
    return true;
}

static bool accept_word(TSLexer *lexer, const char *word) {
    while (*word && accept(lexer, *word)) word++;
    return !*word;
}

static bool is_break(int32_t c) { return c == '\n' || c == '\r'; }
static bool is_opener(int32_t c) { return c == '(' || c == '[' || c == '{'; }
static bool is_closer(int32_t c) { return c == ')' || c == ']' || c == '}'; }
static bool is_minus(int32_t c) { return c == '-' || c == 0x2212 || (c >= 0x2010 && c <= 0x2013); }

static bool is_times(int32_t c) {
    return c == '*' || c == 0xB7 || c == 0xD7 || c == 0x2217 || c == 0x2219 || c == 0x22C5;
}

static bool is_invisible(int32_t c) {
    return c == 0xAD || (c >= 0x200B && c <= 0x200F) || c == 0x2060 || c == 0xFEFF;
}

static bool is_space(int32_t c) {
    if (c < 0x80) return c == ' ' || c == '\t' || c == '\f' || c == '\v';
    return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000 ||
           is_invisible(c);
}

static bool is_superscript(int32_t c) {
    return c == 0xB2 || c == 0xB3 || c == 0xB9 || c == 0x2070 || (c >= 0x2074 && c <= 0x2079) ||
           c == 0x207B;
}

static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

static bool is_letter(int32_t c) {
    if (c < 0x80) return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
    const bool is_other_operator = c == 0xF7 || c == 0x2260 || c == 0x2264 || c == 0x2265;
    return !is_space(c) && !is_minus(c) && !is_times(c) && !is_superscript(c) && !is_other_operator;
}

static bool starts_operand(int32_t c) { return is_letter(c) || is_digit(c) || is_opener(c) || c == '+' || is_minus(c); }

// A name with a space on each side, so that it can be looked up in a list of such. A long one is cut off.
typedef struct {
    char text[10];
} Name;

static Name read_name(TSLexer *lexer) {
    Name name = {" "};
    size_t length = 1;
    for (int32_t c; is_letter(c = lexer->lookahead) || is_digit(c) || c == '\''; advance(lexer)) {
        if (length < sizeof name.text - 2) name.text[length++] = c < 0x80 ? (char)c : '?';
    }
    name.text[length] = ' ';
    return name;
}

static bool is_among(const Name *name, const char *list) {
    const size_t length = strlen(name->text);
    while (*list && strncmp(list, name->text, length) != 0) list++;
    return *list;
}

static void skip_spaces(TSLexer *lexer) {
    while (is_space(lexer->lookahead)) advance(lexer);
}

static bool at_line_end(TSLexer *lexer) { return is_break(lexer->lookahead) || lexer->eof(lexer); }

static void skip_to_line_end(TSLexer *lexer) {
    while (!at_line_end(lexer)) advance(lexer);
}

static void pass_break(TSLexer *lexer) {
    accept(lexer, '\r');
    accept(lexer, '\n');
}

// What a `#` that was just passed begins.
static Token after_hash(TSLexer *lexer) {
    if (accept(lexer, '=')) return accept(lexer, '>') ? PIN : COMMENT;
    while (is_space(lexer->lookahead)) advance(lexer);
    return accept_word(lexer, "%%") ? CELL_MARKER : COMMENT;
}

typedef struct {
    int32_t first, last;
    bool indented;
    // The line starts a statement whatever came before: it has a keyword, or a binding's `=`.
    bool has_keyword, has_binding;
    // It starts with a word that goes on with a construct.
    bool has_word;
    // The bracket that was open before the look-ahead closes on this line.
    bool closes;
} Line;

// Passes blank lines and comments. False at a pin, a cell marker or the end of the text.
static bool find_code(TSLexer *lexer, Line *line, uint32_t *breaks) {
    memset(line, 0, sizeof *line);
    for (;;) {
        if (lexer->eof(lexer)) return false;
        if (is_break(lexer->lookahead)) {
            pass_break(lexer);
            ++*breaks;
            line->indented = false;
        } else if (is_space(lexer->lookahead)) {
            line->indented |= !is_invisible(lexer->lookahead);
            advance(lexer);
        } else if (accept(lexer, '#')) {
            if (after_hash(lexer) != COMMENT) return false;
            skip_to_line_end(lexer);
        } else {
            line->first = lexer->lookahead;
            return true;
        }
    }
}

// Reads a line of code, up to its end, its first `;` outside brackets, or where `depth` falls to 0.
static void read_line(TSLexer *lexer, Line *line, int32_t *depth) {
    const int32_t outer = *depth;
    bool is_first = true, awaits_equals = false;
    for (; !at_line_end(lexer) && lexer->lookahead != '#'; is_first = false) {
        if (is_letter(lexer->lookahead)) {
            const Name name = read_name(lexer);
            const bool is_spaced = is_space(lexer->lookahead);
            skip_spaces(lexer);
            line->last = 'a';
            line->has_keyword |= is_first && is_spaced && is_among(&name, " ring assert ");
            line->has_word |= is_first && starts_operand(lexer->lookahead) &&
                              is_among(&name, line->indented ? " then else in and or " : " then else ");
            awaits_equals |= is_spaced && is_among(&name, " let ") && starts_operand(lexer->lookahead);
            continue;
        }
        const int32_t c = lexer->lookahead;
        advance(lexer);
        if (!is_space(c)) line->last = c;
        if (is_opener(c)) {
            ++*depth;
        } else if (is_closer(c) && --*depth == 0) {
            line->closes = true;
            return;
        } else if (c == '<' || c == '>' || c == '!') {
            accept(lexer, '=');
        } else if (c == '=' && !accept(lexer, '=')) {
            line->has_binding |= *depth == outer && !awaits_equals;
            awaits_equals = false;
        } else if (c == ';' && *depth == outer) {
            break;
        }
    }
    while (!at_line_end(lexer) && lexer->lookahead != '#') advance(lexer);
}

static bool starts_statement(const Line *line) { return line->has_keyword || line->has_binding; }

// Whether a line looks like a part of the statement above it, brackets aside.
static bool hangs_on(const Line *line) {
    return !starts_statement(line) &&
           (line->indented || line->first == '+' || is_times(line->first) || is_closer(line->first));
}

// Inside a bracket the statement runs to where the bracket closes. If another statement starts
// first, the bracket was left open by mistake and takes only the lines that hang on.
static uint32_t breaks_inside_bracket(TSLexer *lexer) {
    uint32_t breaks = 1, hanging_breaks = 0;
    bool hanging = true;
    int32_t depth = 1;
    Line line;
    while (find_code(lexer, &line, &breaks)) {
        read_line(lexer, &line, &depth);
        if (line.has_keyword || (line.has_binding && !line.indented)) break;
        if (line.closes || depth > MAX_OPEN_BRACKETS) return breaks;
        hanging = hanging && hangs_on(&line);
        if (hanging) hanging_breaks = breaks;
    }
    return hanging_breaks;
}

// How many line breaks, the one just passed included, the statement goes on over.
static uint32_t continued_breaks(TSLexer *lexer, const bool *valid) {
    if (valid[UNCLOSED]) return breaks_inside_bracket(lexer);
    uint32_t breaks = 1;
    Line line;
    if (!find_code(lexer, &line, &breaks)) return 0;
    if (valid[MISSING_OPERAND] || is_letter(line.first)) {
        int32_t depth = 1;
        read_line(lexer, &line, &depth);
        return (valid[MISSING_OPERAND] || line.has_word) && !starts_statement(&line) ? breaks : 0;
    }
    const bool has_operator = line.first == '+' || is_times(line.first) ||
                              (line.indented && is_minus(line.first)) ||
                              accept_word(lexer, "\\cdot");
    return has_operator ? breaks : 0;
}

// The class of the next token, or UNEXPECTED if no token starts here.
static Token classify(TSLexer *lexer) {
    const int32_t c = lexer->lookahead;
    const int32_t lower = c | 0x20;
    if ((lower >= 'a' && lower <= 'z') || (c >= '0' && c <= '9') || c == '_' || is_opener(c)) return OPERAND;
    if (c == '+' || is_minus(c)) return OPERAND;
    advance(lexer);
    switch (c) {
    case '.': return lexer->lookahead >= '0' && lexer->lookahead <= '9' ? OPERAND : OPERATOR;
    case '^': case '/': case '<': case '>': case 0xF7: case 0x2260: case 0x2264: case 0x2265: return OPERATOR;
    case '!': return lexer->lookahead == '=' ? OPERATOR : UNEXPECTED;
    case '=': return lexer->lookahead == '=' ? OPERATOR : EQUALS;
    case ':': return lexer->lookahead == '=' ? EQUALS : COLON;
    case ',': return COMMA;
    case ')': return CLOSE_PARENTHESIS;
    case ']': return CLOSE_BRACKET;
    case '}': return CLOSE_BRACE;
    case '\\': return accept_word(lexer, lexer->lookahead == 'c' ? "cdot" : "times") ? OPERATOR : UNEXPECTED;
    default: break;
    }
    if (is_times(c) || is_superscript(c)) return OPERATOR;
    return c >= 0x80 ? OPERAND : UNEXPECTED;
}

// Marks the rest of a broken statement: this line, and the lines that hang on to it.
static void mark_rest(const Scanner *scanner, TSLexer *lexer, int32_t last, bool past_semicolons) {
    lexer->mark_end(lexer);
    while (!at_line_end(lexer) && lexer->lookahead != '#') {
        const int32_t c = lexer->lookahead;
        if (c == ';' && !past_semicolons) return;
        advance(lexer);
        if (is_space(c)) continue;
        last = c;
        lexer->mark_end(lexer);
    }
    uint32_t breaks = 0;
    Line line;
    while (!scanner->must_end && find_code(lexer, &line, &breaks)) {
        int32_t depth = INT32_MAX / 2;
        read_line(lexer, &line, &depth);
        const bool announced = (last == ',' || last == '+' || last == '-') && !starts_statement(&line);
        if (breaks > scanner->breaks_ahead && !announced && !hangs_on(&line)) return;
        last = line.last;
        lexer->mark_end(lexer);
    }
}

static bool produce(TSLexer *lexer, Token token) {
    lexer->result_symbol = token;
    return true;
}

static bool take_rest(Scanner *scanner, TSLexer *lexer, Token token, int32_t last, bool past_semicolons) {
    mark_rest(scanner, lexer, last, past_semicolons);
    *scanner = (Scanner){.must_end = true};
    return produce(lexer, token);
}

// Supplies the next empty token that the statement needs before it can end, if any.
static bool repair(TSLexer *lexer, const bool *valid) {
    if (valid[UNCLOSED]) return produce(lexer, UNCLOSED);
    return valid[MISSING_OPERAND] && produce(lexer, MISSING_OPERAND);
}

static bool end_statement(Scanner *scanner, TSLexer *lexer) {
    memset(scanner, 0, sizeof *scanner);
    return produce(lexer, END);
}

static bool scan_break(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    pass_break(lexer);
    if (valid[PIN]) {
        lexer->mark_end(lexer);
        return end_statement(scanner, lexer);
    }
    // The look-ahead cannot be undone, so this token is empty and the next call takes the break.
    if (!scanner->must_end && (scanner->breaks_ahead = continued_breaks(lexer, valid)) > 0) {
        return produce(lexer, CONTINUATION);
    }
    scanner->must_end = true;
    return repair(lexer, valid) || end_statement(scanner, lexer);
}

static bool scan_semicolon(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    advance(lexer);
    if (!valid[PIN] && repair(lexer, valid)) return true;
    lexer->mark_end(lexer);
    // In `[1, 2; 3, 4]` the text after `;` closes a bracket, so it is no statement of its own.
    int32_t depth = 1;
    bool has_comma = false;
    while (valid[UNEXPECTED] && !at_line_end(lexer)) {
        const int32_t c = lexer->lookahead;
        if (c == '#' || c == '=' || (c == ';' && !has_comma)) break;
        has_comma |= c == ',' && depth == 1;
        depth += is_opener(c) - is_closer(c);
        if (depth == 0) return take_rest(scanner, lexer, UNEXPECTED, c, true);
        advance(lexer);
    }
    return end_statement(scanner, lexer);
}

// Whether `(…)(` follows.
static bool has_two_brackets(TSLexer *lexer) {
    if (!accept(lexer, '(')) return false;
    for (int32_t depth = 1; depth > 0; advance(lexer)) {
        if (at_line_end(lexer)) return false;
        depth += is_opener(lexer->lookahead) - is_closer(lexer->lookahead);
    }
    skip_spaces(lexer);
    return lexer->lookahead == '(';
}

// A name is a word only if an operand follows it, so `in*x` and `if = 3` never hold one.
static bool scan_name(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    const Name name = read_name(lexer);
    lexer->mark_end(lexer);
    if (valid[AFTER_RING] && is_among(&name, " GF Gf gF gf ")) return has_two_brackets(lexer) && produce(lexer, FINITE_FIELD);
    if (!valid[WORD] || !is_among(&name, " if then else for in let and or not ")) return false;
    const bool is_spaced = is_space(lexer->lookahead);
    skip_spaces(lexer);
    if (is_among(&name, " let ")) {
        if (!is_spaced || !(is_letter(lexer->lookahead) || lexer->lookahead == '[')) return false;
        scanner->awaits_equals = true;
    }
    if (starts_operand(lexer->lookahead)) return produce(lexer, WORD);
    if (scanner->must_end || !(is_break(lexer->lookahead) || lexer->lookahead == '#')) return false;
    uint32_t breaks = 0;
    int32_t depth = 1;
    Line line;
    if (!find_code(lexer, &line, &breaks)) return false;
    read_line(lexer, &line, &depth);
    return starts_operand(line.first) && !starts_statement(&line) && produce(lexer, WORD);
}

// The grammar's own token would take the first point of `1..9` into the number.
static bool scan_number(TSLexer *lexer) {
    while (is_digit(lexer->lookahead)) advance(lexer);
    lexer->mark_end(lexer);
    return accept(lexer, '.') && accept(lexer, '.') && produce(lexer, WHOLE_NUMBER);
}

bool tree_sitter_prsheet_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    Scanner *scanner = payload;
    // Every token is valid only during the library's own error recovery.
    if (valid[PIN] && valid[UNCLOSED]) return false;
    const bool between_statements = valid[PIN];
    while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
    if (is_break(lexer->lookahead) && scanner->breaks_ahead > 0) {
        scanner->breaks_ahead--;
        pass_break(lexer);
        return produce(lexer, CONTINUATION);
    }
    lexer->mark_end(lexer);
    if (is_break(lexer->lookahead)) return scan_break(scanner, lexer, valid);
    if (lexer->lookahead == ';') return scan_semicolon(scanner, lexer, valid);
    if (lexer->eof(lexer)) {
        return !between_statements && (repair(lexer, valid) || end_statement(scanner, lexer));
    }
    if (accept(lexer, '#')) {
        const Token token = after_hash(lexer);
        if (token != PIN) {
            skip_to_line_end(lexer);
            lexer->mark_end(lexer);
            return produce(lexer, between_statements ? token : COMMENT);
        }
        if (!between_statements) return repair(lexer, valid) || end_statement(scanner, lexer);
        lexer->mark_end(lexer);
        scanner->must_end = true;
        return produce(lexer, PIN);
    }
    const int32_t first = lexer->lookahead;
    const Token next = classify(lexer);
    if (valid[REST_OF_PIN]) return take_rest(scanner, lexer, REST_OF_PIN, first, false);
    // Any operator may follow any operand. The parser is not asked, since after a subtree that it
    // reuses it would refuse one that binds tighter, and must be left to take that subtree apart.
    scanner->given_up |= next == OPERATOR && valid[MISSING_OPERAND];
    if (next >= OPERAND && !scanner->given_up) {
        if (is_digit(first)) return scan_number(lexer);
        return first < 0x80 && is_letter(first) && scan_name(scanner, lexer, valid);
    }
    if (next == EQUALS && first == '=' && scanner->awaits_equals && valid[WORD] && !scanner->given_up) {
        scanner->awaits_equals = false;
        lexer->mark_end(lexer);
        return produce(lexer, WORD);
    }
    if (next >= COMMA && next < OPERAND && valid[next]) return false;
    if (valid[MISSING_OPERAND]) return produce(lexer, MISSING_OPERAND);
    if (valid[UNCLOSED]) return produce(lexer, UNCLOSED);
    return valid[UNEXPECTED] && take_rest(scanner, lexer, UNEXPECTED, first, false);
}

void *tree_sitter_prsheet_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_prsheet_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_prsheet_external_scanner_serialize(void *payload, char *buffer) {
    memcpy(buffer, payload, sizeof(Scanner));
    return sizeof(Scanner);
}

void tree_sitter_prsheet_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
    memset(payload, 0, sizeof(Scanner));
    if (length == sizeof(Scanner)) memcpy(payload, buffer, length);
}
