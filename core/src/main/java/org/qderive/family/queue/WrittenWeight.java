package org.qderive.family.queue;

import java.util.function.Supplier;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.model.system.TransitionSystem;

/** The expression in a call of {@code mean} or {@code prob}. */
public record WrittenWeight<T>(TransitionSystem rules, Expr expression, Evaluator<T> outer) implements Weight<T> {
    @Override
    public T at(Supplier<Level<T>> level, int state, int phase, T customers) {
        return valueIn(outer, phase, customers);
    }

    @Override
    public Germ<T> eventually(Germs<T> germs, int state, int phase) {

        return valueIn(
                new Evaluator<>(germs, name -> germs.constant(outer.value(Expr.name(name))), (inner, evaluator) -> {
                    if (Vocabulary.strayVariable(inner, rules.variables()).isEmpty()
                            && inner.freeNames().stream()
                                    .noneMatch(name -> evaluator.binds(name)
                                            && !rules.variables().contains(name))) {
                        return germs.constant(outer.value(inner));
                    }
                    throw new UndecidedException(
                            "a quantity that depends on the state cannot be averaged over infinitely many states");
                }),
                phase,
                germs.level());
    }

    private <S> S valueIn(Evaluator<S> evaluator, int phase, S customers) {
        return rules.in(phase, evaluator)
                .with(rules.level().orElseThrow(), customers)
                .value(expression);
    }
}
