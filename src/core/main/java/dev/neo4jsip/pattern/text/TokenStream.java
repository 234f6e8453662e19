package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.PatternException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The parsers' position in the tokens, and errors that point at a token. */
final class TokenStream {

    private static final int EXCERPT_REACH = 30;
    private static final List<String> INFIX_WORDS =
            List.of("AND", "OR", "XOR", "IN", "IS", "STARTS", "ENDS", "CONTAINS");

    private final UnescapedText source;
    private final List<Token> tokens;
    private int position;
    private int nesting;
    private @Nullable Token reservedBar;

    TokenStream(String text) {
        Limits.require(text.length(), Limits.TEXT_LENGTH, "characters");
        source = new UnescapedText(text);
        tokens = Lexer.tokens(source);
    }

    List<String> parameterNames() {
        return tokens.stream()
                .filter(token -> token.kind() == Token.Kind.PARAMETER)
                .map(Token::text)
                .distinct()
                .toList();
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        position++;
        return token;
    }

    boolean accept(String symbolOrKeyword) {
        boolean found = peek().is(symbolOrKeyword);
        position += found ? 1 : 0;
        return found;
    }

    void expect(String symbolOrKeyword) {
        if (!accept(symbolOrKeyword)) {
            throw expected("'" + symbolOrKeyword + "'");
        }
    }

    /** Keeps the bar of a comprehension from being read as part of labels or a type. Gives the one that it replaces. */
    @Nullable
    Token reserveBar(@Nullable Token bar) {
        Token earlier = reservedBar;
        reservedBar = bar;
        return earlier;
    }

    /** The last bar that stands directly in the brackets which open here, if there is one. */
    @Nullable
    Token lastBar() {
        Token bar = null;
        for (int at = 1, depth = 0; depth >= 0 && peek(at).kind() != Token.Kind.END; at++) {
            Token token = peek(at);
            depth += token.is("(") || token.is("[") || token.is("{") ? 1 : 0;
            depth -= token.is(")") || token.is("]") || token.is("}") ? 1 : 0;
            bar = depth == 0 && token.is("|") ? token : bar;
        }
        return bar;
    }

    /** What was written from a token up to the present one. */
    String textFrom(Token start) {
        String text = source.text.substring(
                start.offset(), peek().kind() == Token.Kind.END ? source.text.length() : peek().offset());
        int last = tokens.get(position - 1).offset() - start.offset();
        // A comment after the last token is no part of it.
        boolean mayQuote = "'\"`".indexOf(text.charAt(last)) >= 0;
        return (text.substring(0, last)
                        + (mayQuote
                                ? text.substring(last)
                                : text.substring(last).replaceFirst("(?s)/[/*].*", "")))
                .strip();
    }

    boolean acceptBar() {
        return !peek().equals(reservedBar) && accept("|");
    }

    boolean acceptArrow(String part) {
        boolean found = peek().draws(part);
        position += found ? 1 : 0;
        return found;
    }

    void expectDash() {
        if (!acceptArrow("-")) {
            throw expected("'-'");
        }
    }

    /**
     * Whether a token can only come after an operand. No keyword is reserved, so this tells a variable named {@code not}
     * from the operator. A word such as {@code IN} is an operator unless what follows makes it a variable.
     */
    boolean followsOperand(int ahead) {
        int at = ahead;
        while (at - ahead < Limits.NESTING && INFIX_WORDS.stream().anyMatch(peek(at)::is)) {
            at++;
        }
        Token token = peek(at);
        boolean follows = token.kind() == Token.Kind.END
                || (token.kind() == Token.Kind.SYMBOL && !"([{+-!".contains(token.text()));
        return follows == ((at - ahead) % 2 == 0);
    }

    String name(String what) {
        if (!peek().isName()) {
            throw expected(what);
        }
        return next().text();
    }

    /** Parses something inside something else, refusing a depth that would overflow the stack. */
    <T extends @Nullable Object> T nested(Supplier<T> parser) {
        if (++nesting > Limits.NESTING) {
            throw tooDeep(peek());
        }
        T result = parser.get();
        nesting--;
        return result;
    }

    PatternException tooDeep(Token token) {
        return error(token, "The pattern is nested more than " + Limits.NESTING + " levels deep");
    }

    PatternException expected(String what) {
        Token found = peek();
        String shown = found.text().substring(0, Math.min(found.text().length(), EXCERPT_REACH));
        return error(
                found,
                "Expected " + what + " but found "
                        + (found.kind() == Token.Kind.END ? "the end of the pattern" : "'" + shown + "'"));
    }

    PatternException error(Token token, String problem) {
        return source.error(token.offset(), problem);
    }

    static PatternException error(String text, int offset, String problem) {
        int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
        int lineEnd = text.indexOf('\n', offset) < 0 ? text.length() : text.indexOf('\n', offset);
        long line = 1 + text.chars().limit(offset).filter(c -> c == '\n').count();
        int from = Math.max(lineStart, offset - EXCERPT_REACH);
        return new PatternException(problem + " (line " + line + ", column " + (offset - lineStart + 1) + ")\n  "
                + text.substring(from, Math.min(lineEnd, offset + EXCERPT_REACH)) + "\n  "
                + " ".repeat(offset - from) + "^");
    }
}
