package org.qderive.paper.tex;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Source;
import org.qderive.work.Work;

/** Expands a paper's own macros, and reads the files that it includes. A macro is only ever replaced by its text. */
final class Macros {
    private static final int TOKEN_LIMIT = 3_000_000;
    private static final int FILE_LIMIT = 200;

    /** Commands that give a paper its structure. Their meaning counts, and not how the paper has them typeset. */
    private static final Set<String> KEPT =
            Set.of(("\\begin \\end \\label \\caption \\section \\subsection \\left \\right \\frac \\sqrt"
                            + " \\sum \\prod \\int \\lim \\[ \\] \\( \\) \\\\ \\par \\item \\qderivefit \\qderivefigure")
                    .split(" "));

    /** A macro's text. Its first argument may be optional, and then has a default. */
    private record Macro(int count, Optional<List<Tex>> usual, List<Tex> body) {}

    private final Map<String, Macro> macros = new HashMap<>();
    private final Optional<Path> paper;
    private final Consumer<String> warn;
    private final Input input = new Input(List.of());
    private final List<Tex> body = new ArrayList<>();
    private boolean inPreamble;
    private int spent;
    private int files;

    private Macros(Optional<Path> paper, Consumer<String> warn) {
        this.paper = paper;
        this.warn = warn;
    }

    /** The body of a document, or the whole of a fragment. Only a paper that is a file can include others. */
    static List<Tex> expand(Source source, Optional<Path> file, Consumer<String> warn) {
        Macros macros = new Macros(file, warn);
        macros.load(source);
        while (!macros.input.isEmpty() && !macros.input.ahead(11).equals("\\end{document}")) {
            Work.checkpoint();
            macros.read(macros.input.take());
        }
        return macros.body;
    }

    private void load(Source source) {
        if (source.text().length() > TOKEN_LIMIT - spent) {
            throw new TooLargeException(
                            "the paper is longer than the limit of " + TOKEN_LIMIT + " characters. Check it in parts")
                    .at(source.origin());
        }
        spent += source.text().length();
        input.putBack(Tex.scan(source.text(), source.origin()));
    }

    private void read(Tex token) {
        switch (token.text()) {
            case "\\documentclass", "\\documentstyle" -> inPreamble = true;
            case "\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand" -> {
                input.accept("*");
                String name = input.word();
                Macro macro = declared();
                macros.merge(name, macro, (old, fresh) -> token.is("\\providecommand") ? old : fresh);
            }
            case "\\newenvironment", "\\renewenvironment" -> {
                input.accept("*");
                String name = input.word();
                macros.put("\\begin{" + name + "}", declared());
                macros.put("\\end{" + name + "}", new Macro(0, Optional.empty(), input.argument()));
            }
            case "\\def", "\\gdef", "\\edef" -> defined();
            case "\\let" -> alias();
            case "\\DeclareMathOperator" -> {
                input.accept("*");
                macros.put(
                        input.word(),
                        new Macro(
                                0,
                                Optional.empty(),
                                Stream.of(
                                                List.of(token.as("\\operatorname"), token.as("{")),
                                                input.argument(),
                                                List.of(token.as("}")))
                                        .flatMap(List::stream)
                                        .toList()));
            }
            case "\\DeclarePairedDelimiter" ->
                macros.put(
                        input.word(),
                        new Macro(
                                1,
                                Optional.empty(),
                                Stream.of(input.argument(), List.of(token.as("#1")), input.argument())
                                        .flatMap(List::stream)
                                        .toList()));
            case "\\input", "\\include", "\\subfile" -> include(token);
            case "\\iffalse" -> skipConditional();
            case "\\begin", "\\end" -> environment(token);
            default -> {
                if (!use(token, token.text())) {
                    body.add(token);
                }
            }
        }
    }

    private Macro declared() {
        int count = input.option()
                .map(Tex::join)
                .filter(digit -> digit.matches("[1-9]"))
                .map(Integer::parseInt)
                .orElse(0);
        return new Macro(count, input.option(), input.argument());
    }

    /** A macro whose arguments end at delimiters stays unknown, so that a formula with it is skipped. */
    private void defined() {
        String name = input.word();
        List<Tex> parameters = new ArrayList<>();
        for (input.skipSpaces(); !input.isEmpty() && !input.peek().equals("{"); input.skipSpaces()) {
            parameters.add(input.take());
        }
        List<Tex> text = input.argument();
        if (parameters.stream().allMatch(parameter -> parameter.text().matches("#[1-9]"))) {
            macros.put(name, new Macro(parameters.size(), Optional.empty(), text));
        } else {
            macros.remove(name);
        }
    }

    private void alias() {
        String name = input.word();
        input.skipSpaces();
        input.accept("=");
        input.skipSpaces();
        Tex other = input.take();
        macros.put(
                name,
                macros.getOrDefault(
                        other.text(),
                        new Macro(
                                0,
                                Optional.empty(),
                                List.of(new Tex(other.text(), other.file(), other.line(), true)))));
    }

    private void skipConditional() {
        for (int depth = 1; depth > 0 && !input.isEmpty() && !(depth == 1 && input.accept("\\else")); ) {
            Tex token = input.take();
            depth += token.is("\\fi")
                    ? -1
                    : token.text().startsWith("\\if") && !token.is("\\iff", "\\ifthenelse") ? 1 : 0;
        }
    }

    private void environment(Tex mark) {
        List<Tex> name = input.argument();
        String whole = mark.text() + "{" + Tex.join(name) + "}";
        if (whole.equals("\\begin{document}")) {
            inPreamble = false;
            body.clear();
        } else if (Manuscript.knows(Tex.join(name)) || !use(mark, whole)) {
            body.addAll(List.of(mark, mark.as("{")));
            body.addAll(name);
            body.add(mark.as("}"));
        }
    }

    /** Puts a macro's text in its place, and tells whether there was one. */
    private boolean use(Tex call, String name) {
        Macro macro = macros.get(name);
        if (macro == null || inPreamble || call.frozen() || KEPT.contains(name)) {
            return false;
        }
        if (macro.count > 0) {
            input.accept("*");
        }
        List<List<Tex>> arguments = Vectors.of(
                macro.count,
                k -> k == 0 && macro.usual.isPresent()
                        ? input.option().orElse(Vectors.map(macro.usual.get(), token -> call.as(token.text())))
                        : input.argument());
        List<Tex> text = new ArrayList<>();
        for (Tex token : macro.body) {
            int position = token.text().matches("#[1-9]") ? token.text().charAt(1) - '1' : macro.count;
            List<Tex> piece = position < macro.count
                    ? arguments.get(position)
                    : List.of(new Tex(token.text(), call.file(), call.line(), token.frozen()));
            spent += piece.size() + 1;
            if (spent > TOKEN_LIMIT) {
                throw new TooLargeException("the macro " + name + " expands past the limit of " + TOKEN_LIMIT
                                + " tokens. It may call itself: conditionals are not followed")
                        .at(call.file() + ", line " + call.line());
            }
            text.addAll(piece);
        }
        input.putBack(text);
        return true;
    }

    private void include(Tex command) {
        input.skipSpaces();
        String name = input.peek().equals("{") ? input.word() : Tex.join(input.until(command, " "));
        if (++files > FILE_LIMIT) {
            throw command.error("the paper includes more than the limit of " + FILE_LIMIT + " files. "
                    + Text.quote(name) + " may include itself");
        }
        Optional<Path> file = paper.flatMap(main -> beside(main, name, command));
        file.ifPresent(found -> load(Source.read(found)));
        if (file.isEmpty() && !inPreamble) {
            throw command.error(
                    "there is no file " + Text.quote(name) + " beside the paper. Put it there, or remove the line");
        }
        if (file.isEmpty()) {
            warn.accept(Text.quote(name) + " is not beside the paper, so its macros are unknown");
        }
    }

    private static Optional<Path> beside(Path paper, String name, Tex command) {
        BadInputException outside =
                command.error(Text.quote(name) + " is outside the paper's folder, and is not read. Copy it there");
        try {
            Path folder = requireNonNull(paper.toAbsolutePath().getParent()).toRealPath();
            if (!folder.resolve(name).normalize().startsWith(folder)) {
                throw outside;
            }
            Optional<Path> file = Stream.of(name + ".tex", name)
                    .map(paper::resolveSibling)
                    .filter(Files::isRegularFile)
                    .findFirst();
            if (file.isPresent() && !file.get().toRealPath().startsWith(folder)) {
                throw outside;
            }
            return file;
        } catch (IOException | InvalidPathException unusable) {
            return Optional.empty();
        }
    }
}
