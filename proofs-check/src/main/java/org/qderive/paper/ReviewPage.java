package org.qderive.paper;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.Mention;

/** The verdicts on a paper as a page for its author. */
public final class ReviewPage {
    private final Map<String, Signature> signatures = new HashMap<>();

    private ReviewPage() {}

    /** How many steps have each verdict, and where the first refuted one stands. */
    public static String summary(List<PaperStep> steps) {
        Map<PaperStep.Kind, Long> counts = steps.stream()
                .collect(Collectors.groupingBy(step -> step.ruling().kind(), TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().word())
                        .collect(Collectors.joining(", ", "", "."))
                + firstRefuted(steps)
                        .map(step -> " The first refuted step is at "
                                + step.place().file() + ":" + step.place().line() + label(step) + ".")
                        .orElse("");
    }

    public static Optional<PaperStep> firstRefuted(List<PaperStep> steps) {
        return steps.stream()
                .filter(step -> step.ruling().is(PaperStep.Kind.REFUTED))
                .findFirst();
    }

    /** The label of a step in brackets, if it has one. */
    public static String label(PaperStep step) {
        return step.place().label().map(label -> " (" + label + ")").orElse("");
    }

    /** The page, for verdicts that rest on some conditions in the model's language. */
    public static Document of(String paper, List<PaperStep> steps, List<Expr> conditions, Vocabulary model) {
        ReviewPage page = new ReviewPage();
        steps.forEach(step -> Stream.concat(step.reading().stream(), step.ruling().correction().stream())
                .forEach(page::typeset));
        Author author = new Author(new Vocabulary(
                Vectors.concat(List.copyOf(page.signatures.values()), model.allQuantities()),
                Set.of(),
                Set.of(),
                true));
        author.say(
                "The verdicts: {} Each step is shown as it was read, and the refuted ones come first.", summary(steps));
        if (!conditions.isEmpty()) {
            author.say("The verdicts assume that");
            author.displayAll(Vectors.map(conditions, author::set));
        }
        steps.stream()
                .sorted(Comparator.comparing((PaperStep step) -> step.ruling().kind())
                        .reversed())
                .forEach(step -> page.tell(author, step));
        return author.finish("The steps of " + paper);
    }

    private void tell(Author author, PaperStep step) {
        author.section(step.place().file() + ", line " + step.place().line() + label(step) + ": "
                + step.ruling().kind().word());
        if (step.reading().isEmpty()) {
            author.say("It has {}. {}", Text.quote(step.source()), step.ruling().reason());
            return;
        }

        author.display(Box.list(Vectors.map(step.reading(), relation -> author.set(typeset(relation)))), ".");
        author.say("{}", step.ruling().reason());
        if (!step.ruling().correction().isEmpty()) {
            author.say("It becomes true as");
            author.display(
                    Box.list(Vectors.map(step.ruling().correction(), relation -> author.set(typeset(relation)))), ".");
        }
    }

    /** Each of the author's names becomes a quantity that is written like it. */
    private Expr typeset(Expr written) {
        Expr plain = Mention.unbracketed(written).map(this::typeset);
        Mention.of(plain).filter(any -> plain instanceof Expr.Quantity).ifPresent(mention -> {
            List<String> parameters = Collections.nCopies(plain.operands().size(), "x");
            String letter = mention.stem()
                    + (mention.primes() == 0
                            ? ""
                            : mention.primes() == 1
                                    ? "_prime"
                                    : mention.primes() == 2 ? "_second" : "'".repeat(mention.primes()));
            String name = ((Expr.Quantity) plain).name();
            signatures.put(
                    name + parameters,
                    new Signature(
                            name,
                            parameters,
                            "",
                            new Signature.Notation(letter, mention.indices().size(), false),
                            List.of()));
        });
        return plain;
    }
}
