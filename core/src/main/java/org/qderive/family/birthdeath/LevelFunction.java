package org.qderive.family.birthdeath;

import java.util.List;
import java.util.Set;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;

/** An expression in the level, and the values of its other names. */
public record LevelFunction<T>(Expr expression, String variable, Evaluator<T> names) {
    public T at(T level) {
        return names.with(variable, level).value(expression);
    }

    /** Its form at high levels. */
    public Germ<T> eventually(Germs<T> germs) {
        return new Evaluator<>(germs, name -> germs.constant(names.value(Expr.name(name))), (call, inner) -> {
                    if (Vocabulary.strayVariable(call, Set.of(variable)).isPresent()) {
                        throw new UndecidedException(
                                "a quantity of the level cannot be averaged over infinitely many levels. Write the mean as a sum");
                    }
                    return germs.constant(names.value(call));
                })
                .with(variable, germs.level())
                .value(expression);
    }

    /** Equal only for functions that are equal. */
    public List<?> key() {
        return List.of(
                expression,
                variable,
                expression.freeNames().stream()
                        .filter(name -> names.binds(name))
                        .map(name -> names.value(Expr.name(name)))
                        .toList());
    }
}
