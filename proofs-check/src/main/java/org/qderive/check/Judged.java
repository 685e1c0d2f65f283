package org.qderive.check;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.claims.Checker;
import org.qderive.claims.Finding;
import org.qderive.claims.GivenValues;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Guarded;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.study.Subscripts;

/**
 * A claim as it was read, and what became of its links.
 *
 * @param exception other values of the model's names, for which a claim that is proved would be false; perhaps none
 */
record Judged(Question claim, List<Finding> links, List<Expr> exception) {
    /**
     * Judges claims. The subscripts of a state's probability are read in the order of the variables, as derivations and papers write
     * them. An equation that holds only with the phase first, as in p(i,m), is read so, and its verdict says that.
     */
    static List<Judged> all(Study study, List<Text> claims) {
        List<Question> questions = Vectors.map(
                claims, text -> new Subscripts(study).inDeclaredOrder(text).orElseGet(() -> study.ask(text)));
        study.requireSettingsUsed(questions);
        Checker checker = new Checker(study, questions);
        GivenValues values = new GivenValues(study);
        return study.forEach(questions, claim -> {
            Judged judged = inEitherOrder(study, checker, claim);
            return judged.weakest().isPresent()
                    ? judged
                    : new Judged(judged.claim, judged.links, values.refuting(judged.claim));
        });
    }

    private static Judged inEitherOrder(Study study, Checker checker, Question claim) {
        Function<Question, Judged> judge = reading -> new Judged(reading, checker.check(reading), List.of());
        Optional<Question> phaseFirst =
                new Subscripts(study).withPhaseFirst(claim.text()).filter(other -> !other.equals(claim));
        if (phaseFirst.isEmpty()) {
            return judge.apply(claim);
        }
        Optional<Judged> declared = ifMeaningful(() -> judge.apply(claim));
        if (declared.filter(judged -> judged.weakest().isEmpty()).isPresent()) {
            return declared.get();
        }
        if (declared.isEmpty()) {
            return judge.apply(study.ask(claim.text()));
        }
        // An inequality would too often hold in the wrong order by chance.
        Optional<Judged> other = phaseFirst
                .filter(Judged::isEquation)
                .flatMap(reading -> ifMeaningful(() -> judge.apply(reading)))
                .filter(judged -> judged.weakest().isEmpty())
                .map(judged -> judged.and("It is read with the phase first, as in p(i,m)."));
        study.warn(
                Text.quote(claim.text().content())
                        + (other.isPresent()
                                ? " is not proved with its subscripts in the order of the variables. It is read with the phase first, as in p(i,m)"
                                : " is read with its subscripts in the order of the variables. For the phase first, write p(i,m)"));
        return other.orElse(declared.get());
    }

    private static boolean isEquation(Question claim) {
        Expr expression = claim.expression();
        return (expression.is(Operator.AND) ? expression.operands() : List.of(expression))
                .stream()
                        .map(link -> Guarded.of(link).map(Guarded::claim).orElse(link))
                        .allMatch(link -> link.is(Operator.EQUAL) || link.is(Operator.PRINTS_AS));
    }

    /** This claim, which is proved, with a further sentence in each reason. */
    private Judged and(String sentence) {
        return new Judged(
                claim,
                Vectors.map(
                        links, link -> new Finding.Proved(link.link(), link.guard(), link.reason() + " " + sentence)),
                exception);
    }

    private static Optional<Judged> ifMeaningful(Supplier<Judged> reading) {
        try {
            return Optional.of(reading.get());
        } catch (BadInputException noSuchState) {
            return Optional.empty();
        }
    }

    /** The first link that is refuted, or else the first that is undecided. */
    Optional<Finding> weakest() {
        return links.stream()
                .filter(Finding.Refuted.class::isInstance)
                .findFirst()
                .or(() -> links.stream()
                        .filter(Finding.Undecided.class::isInstance)
                        .findFirst());
    }
}
