package org.qderive.study;

import java.util.Optional;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;

/**
 * The two orders in which the subscripts of a state's probability can be meant. The quantity p(i,m) has the phase first, while
 * derivations and papers follow the order in which the variables were declared.
 */
public final class Subscripts {
    private final Study study;

    public Subscripts(Study study) {
        this.study = study;
    }

    /** The vocabulary in which they are in the order of the variables. */
    public Vocabulary asInPapers() {
        boolean levelFirst = study.model()
                .writtenRules()
                .filter(rules -> rules.variables().size() == 2
                        && rules.level().equals(Optional.of(rules.variables().get(0))))
                .isPresent();
        return levelFirst ? study.vocabulary().withSubscriptsReversed("p") : study.vocabulary();
    }

    /** A question with its subscripts in the order of the variables, if that is the other order and it can be read so. */
    public Optional<Question> inDeclaredOrder(Text text) {
        return asInPapers().equals(study.vocabulary()) ? Optional.empty() : ifReadable(text, asInPapers());
    }

    /** A question with the phase first, if it can be read so with no number standing for a position. */
    public Optional<Question> withPhaseFirst(Text text) {
        return ifReadable(text, study.vocabulary())
                .filter(question -> question.expression()
                        .nodes()
                        .noneMatch(node -> node instanceof Expr.Quantity call
                                && call.name().equals("p")
                                && call.operands().size() == 2
                                && call.operand(0) instanceof Expr.Literal phase
                                && !study.model()
                                        .labels()
                                        .spellings()
                                        .contains(phase.value().toString())));
    }

    private Optional<Question> ifReadable(Text text, Vocabulary names) {
        try {
            return Optional.of(study.read(text, names));
        } catch (BadInputException unread) {
            return Optional.empty();
        }
    }
}
