package org.qderive.paper.tex;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;

/** Tokens that are yet to be read, and the ways in which TeX takes arguments from them. */
public final class Input {
    private final Deque<Tex> rest;

    public Input(List<Tex> tokens) {
        rest = new ArrayDeque<>(tokens);
    }

    public boolean isEmpty() {
        return rest.isEmpty();
    }

    /** The text of the next token, which is empty at the end. */
    public String peek() {
        return rest.isEmpty() ? "" : rest.getFirst().text();
    }

    /** The texts of the next few tokens, run together. */
    public String ahead(int count) {
        return rest.stream().limit(count).map(Tex::text).collect(Collectors.joining());
    }

    public Tex take() {
        if (rest.isEmpty()) {
            throw new BadInputException("the text ends where more should follow");
        }
        return rest.removeFirst();
    }

    public boolean accept(String... texts) {
        return !rest.isEmpty() && rest.getFirst().is(texts) && rest.pollFirst() != null;
    }

    public void putBack(List<Tex> tokens) {
        for (int k = tokens.size() - 1; k >= 0; k--) {
            rest.addFirst(tokens.get(k));
        }
    }

    public void skipSpaces() {
        while (peek().equals(" ")) {
            take();
        }
    }

    /** The inside of a pair of braces, or else one token. */
    public List<Tex> argument() {
        skipSpaces();
        Tex first = take();
        return first.is("{") ? until(first, "}") : List.of(first);
    }

    /** An argument that is a name, such as a label. */
    public String word() {
        return Tex.join(argument());
    }

    /** An argument in square brackets, if one follows. */
    public Optional<List<Tex>> option() {
        skipSpaces();
        return peek().equals("[") ? Optional.of(until(take(), "]")) : Optional.empty();
    }

    /** The tokens before the first closing one that is in no braces. That one is dropped. */
    public List<Tex> until(Tex opening, String closing) {
        List<Tex> inside = new ArrayList<>();
        for (int depth = 0; depth > 0 || !accept(closing); ) {
            if (rest.isEmpty()) {
                throw opening.error("this " + opening.text() + " is never closed. Add " + closing);
            }
            depth += peek().equals("{") ? 1 : peek().equals("}") ? -1 : 0;
            inside.add(take());
        }
        return inside;
    }

    /** The body of an environment that has just begun. Its end is dropped. */
    public List<Tex> environment(Tex begin, String name) {
        List<Tex> body = new ArrayList<>();
        int length = name.length() + 3;
        for (int depth = 1; ; body.add(take())) {
            if (rest.isEmpty()) {
                throw begin.error("the environment " + Text.quote(name) + " never ends. Add \\end{" + name + "}");
            }
            if (peek().equals("\\begin") || peek().equals("\\end")) {
                Tex mark = take();
                skipSpaces();
                depth += !ahead(length - 1).equals("{" + name + "}") ? 0 : mark.is("\\begin") ? 1 : -1;
                if (depth == 0) {
                    argument();
                    return body;
                }
                putBack(List.of(mark));
            }
        }
    }

    /** The parts between the separators that are in no braces and no inner environment. */
    public static List<List<Tex>> split(List<Tex> tokens, String... separators) {
        List<List<Tex>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        int depth = 0;
        for (Tex token : tokens) {
            depth += token.is("{", "\\begin") ? 1 : token.is("}", "\\end") ? -1 : 0;
            if (depth == 0 && token.is(separators)) {
                parts.add(new ArrayList<>());
            } else {
                parts.get(parts.size() - 1).add(token);
            }
        }
        return parts;
    }
}
