package org.qderive.document;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.work.Work;

/**
 * Writes a document step by step.
 *
 * <p>In a sentence, {@code $…$} holds an expression and {@code {}} takes the next argument: a box, an expression, a
 * reference, or anything else as words. Only the engine's own sentences are read this way, never a user's text.
 */
public final class Author {
    private static final Pattern SLOT = Pattern.compile("\\$([^$]+)\\$|\\{\\}");
    private static final double LINE_WIDTH = 30;

    private final Vocabulary vocabulary;
    private final Typesetter typesetter;
    private final List<Document.Block> blocks = new ArrayList<>();
    private UnaryOperator<Expr> notation = UnaryOperator.identity();
    private final UnaryOperator<String> letters;
    private int equations;

    /** @param vocabulary the model's names, and every function symbol that the document uses */
    public Author(Vocabulary vocabulary) {
        this(vocabulary, UnaryOperator.identity());
    }

    /** @param letters what each name in the engine's own expressions is written as */
    public Author(Vocabulary vocabulary, UnaryOperator<String> letters) {
        this.letters = letters;
        this.vocabulary = new Vocabulary(vocabulary.quantities(), Set.of(), Set.of(), true);
        typesetter = new Typesetter(vocabulary);
    }

    public Expr expression(String source) {
        return relettered(Parser.parse(Text.of(source), vocabulary));
    }

    private Expr relettered(Expr expression) {
        return expression instanceof Expr.Variable variable
                ? Expr.name(letters.apply(variable.name()))
                : expression.map(this::relettered);
    }

    public Box math(String source) {
        return set(expression(source));
    }

    public Box set(Expr expression) {
        return typesetter.set(notation.apply(expression));
    }

    /** From now on, every expression is put into other letters before it is set. */
    public void adopt(UnaryOperator<Expr> translation) {
        notation = translation;
    }

    /** The equation of a zero, and its interval. */
    public Box zeroOf(Expr zero) {
        return typesetter.zeroOf(zero);
    }

    public Box equality(Expr left, Expr right) {
        return Box.related(set(left), "=", set(right));
    }

    /** d/dt in front of a function. */
    public Box derivative(Box function, String variable) {
        return derivative("d", function, variable);
    }

    /** As {@link #derivative(Box, String)}, with another sign in place of the d. */
    public Box derivative(String sign, Box function, String variable) {
        Box d = new Box.Glyph(Box.Role.LETTER, sign);
        return Box.row(new Box.Fraction(d, Box.row(d, set(Expr.name(variable)))), Typesetter.TIMES, function);
    }

    public void section(String title) {
        Work.report("writing the section '" + title + "'");
        blocks.add(new Document.Section(title));
    }

    /** Adds a sentence, to the paragraph under way if there is one. */
    public void say(String template, Object... arguments) {
        List<Document.Inline> content = new ArrayList<>();
        if (!blocks.isEmpty() && blocks.get(blocks.size() - 1) instanceof Document.Paragraph open) {
            content.addAll(open.content());
            content.add(new Document.Words(" "));
            blocks.remove(blocks.size() - 1);
        }
        Iterator<Object> next = List.of(arguments).iterator();
        Matcher slot = SLOT.matcher(template);
        int done = 0;
        for (; slot.find(); done = slot.end()) {
            content.add(new Document.Words(template.substring(done, slot.start())));
            content.add(inline(slot.group(1) == null ? next.next() : math(slot.group(1))));
        }
        content.add(new Document.Words(template.substring(done)));
        blocks.add(new Document.Paragraph(List.copyOf(content)));
    }

    private Document.Inline inline(Object content) {
        if (content instanceof Expr expression) {
            return new Document.Formula(set(expression));
        }
        if (content instanceof Box box) {
            return new Document.Formula(box);
        }
        return content instanceof Document.Inline inline ? inline : new Document.Words(content.toString());
    }

    /** Displays an equation, followed by a punctuation mark, which may be empty. */
    public Document.Reference display(Box formula, String mark) {
        blocks.add(
                new Document.Equation(++equations, mark.isEmpty() ? formula : Box.row(formula, Box.punctuation(mark))));
        return new Document.Reference(equations);
    }

    public Document.Reference display(String source, String mark) {
        return display(math(source), mark);
    }

    /** Displays statements, as many to a line as fit, and ends the sentence with the last. */
    public void displayAll(List<Box> statements) {
        displayAll(statements, ".");
    }

    public void displayAll(List<Box> statements, String mark) {
        List<Box> line = new ArrayList<>();
        for (Box statement : statements) {
            if (!line.isEmpty() && Box.list(line).width() + statement.width() > LINE_WIDTH) {
                display(Box.list(line), ",");
                line.clear();
            }
            line.add(statement);
        }
        display(Box.list(line), mark);
    }

    /** Each cell is read as an argument of {@link #say} is. */
    public void table(List<?> header, List<? extends List<?>> rows) {
        table(header, rows, List.of());
    }

    /** A table with a caption, whose pieces are read as cells are. */
    public void table(List<?> header, List<? extends List<?>> rows, List<?> caption) {
        blocks.add(
                new Document.Table(cells(header), rows.stream().map(this::cells).toList(), cells(caption)));
    }

    public void show(Function<Typesetter, Document.Figure> figure) {
        blocks.add(figure.apply(typesetter));
    }

    private List<Document.Inline> cells(List<?> row) {
        return row.stream().map(this::inline).toList();
    }

    public Document finish(String title) {
        return new Document(title, List.copyOf(blocks));
    }
}
