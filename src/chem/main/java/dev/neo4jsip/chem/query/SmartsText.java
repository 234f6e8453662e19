package dev.neo4jsip.chem.query;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A SMARTS string made safe for CDK's parser, which cannot be interrupted, and misreads a few forms: it drops {@code *} and
 * {@code ~} from a list of choices, and a stereo mark that closes a ring.
 */
final class SmartsText {
    /** The element that stands for {@code *} within brackets. */
    static final int ANY_ELEMENT = 99_999;

    private static final int MOST_CHARACTERS = 20_000;
    private static final int MOST_NESTING = 32;
    // CDK recurses for each operator.
    private static final int MOST_OPERATORS = 500;
    private static final int MOST_DIGITS = 4;
    private static final String BOND_CHARACTERS = "-=#$:~@!&,;/\\?";

    private final String text;
    private final int end;
    // By position in the text: what CDK is given in its place.
    private final String[] pieces;
    private int at;
    private int operators;

    SmartsText(String text) {
        this.text = text;
        end = text.stripTrailing().length();
        at = Math.min(end, text.length() - text.stripLeading().length());
        if (end > MOST_CHARACTERS) {
            throw refusal(MOST_CHARACTERS, "it is longer than " + MOST_CHARACTERS + " characters, which is the limit");
        }
        pieces = new String[end];
        Arrays.setAll(pieces, i -> i < at ? "" : text.substring(i, i + 1));
        checkGraph(0);
    }

    String forToolkit() {
        return String.join("", pieces);
    }

    /** {@code offset} is in the text {@link #forToolkit}. */
    IllegalArgumentException refusalAt(int offset, String cause) {
        int position = 0;
        for (int length = 0; position < end && length + pieces[position].length() <= offset; position++) {
            length += pieces[position].length();
        }
        return refusal(position, cause);
    }

    private IllegalArgumentException refusal(int position, String cause) {
        return new IllegalArgumentException("Cannot read the SMARTS " + InvalidMolecule.quote(text) + " at position "
                + (position + 1) + ": " + cause);
    }

    /** Up to the end, or in a recursion up to its closing parenthesis. */
    private void checkGraph(int nesting) {
        Map<String, Integer> openRings = new HashMap<>();
        for (int branches = 0; at < end; ) {
            char c = text.charAt(at);
            branches += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (branches < 0 && nesting > 0) {
                return;
            } else if (c == '[') {
                checkAtom(nesting);
            } else if (BOND_CHARACTERS.indexOf(c) >= 0) {
                checkBond();
            } else if (c == '%' || Character.isDigit(c)) {
                checkRingNumber(openRings);
            } else if (c == '>' || c == '<') {
                throw refusal(at, "reactions and dative bonds are not supported");
            } else if (c <= ' ' || c > '~') {
                throw refusal(at, c <= ' ' ? "a query has no spaces" : "'" + c + "' is no part of SMARTS");
            } else {
                at++;
            }
        }
    }

    private void checkAtom(int nesting) {
        int opening = at;
        int operatorsOutside = operators;
        int digits = 0;
        for (at++; at < end && text.charAt(at) != ']'; at++) {
            char c = text.charAt(at);
            digits = Character.isDigit(c) ? digits + 1 : 0;
            countOperator(c);
            if (digits > MOST_DIGITS) {
                throw refusal(at, "the number is too large");
            } else if (c == '*') {
                // The ampersand keeps a number that follows apart.
                pieces[at] = "#" + ANY_ELEMENT + (at + 1 < end && Character.isDigit(text.charAt(at + 1)) ? "&" : "");
            } else if ("{<>^".indexOf(c) >= 0
                    || (c == 'Z' && !text.startsWith("Zn", at) && !text.startsWith("Zr", at))) {
                throw refusal(at, "'" + c + "' is an extension of Daylight SMARTS, and is not supported");
            } else if (text.startsWith("$(", at)) {
                if (nesting == MOST_NESTING) {
                    throw refusal(at, "recursions are nested more than " + MOST_NESTING + " deep, which is the limit");
                }
                at += 2;
                checkGraph(nesting + 1);
            }
        }
        if (at++ >= end) {
            throw refusal(opening, "this bracket is not closed");
        }
        operators = operatorsOutside;
    }

    private void checkBond() {
        int from = at;
        int operatorsOutside = operators;
        for (; at < end && BOND_CHARACTERS.indexOf(text.charAt(at)) >= 0; at++) {
            countOperator(text.charAt(at));
        }
        operators = operatorsOutside;
        String bond = text.substring(from, at);
        if (bond.contains(",") && (bond.contains("~") || (hasMark(bond) && !bond.matches("[/\\\\?,]+")))) {
            throw refusal(from, "a list of bonds cannot hold '~', or both stereo marks and orders");
        }
    }

    private void countOperator(char c) {
        if ("!&,;".indexOf(c) >= 0 && ++operators > MOST_OPERATORS) {
            throw refusal(at, "an atom or a bond has more than " + MOST_OPERATORS + " operators, which is the limit");
        }
    }

    /** Moves a mark from the number that closes a ring to the one that opens it, where it points the other way. */
    private void checkRingNumber(Map<String, Integer> openRings) {
        int from = at;
        at = Math.min(end, at + (text.charAt(at) == '%' ? 3 : 1));
        String number = text.substring(from, at).replaceFirst("^%0", "");
        Integer opening = openRings.remove(number);
        if (opening == null) {
            openRings.put(number, from);
        } else if (hasMark(pieces[from - 1])) {
            String reversed = pieces[from - 1].equals("/") ? "\\" : "/";
            pieces[from - 1] = "";
            if (opening == 0 || !pieces[opening - 1].equals(reversed)) {
                pieces[opening] = reversed + pieces[opening];
            }
        }
    }

    private static boolean hasMark(String bond) {
        return bond.contains("/") || bond.contains("\\");
    }
}
