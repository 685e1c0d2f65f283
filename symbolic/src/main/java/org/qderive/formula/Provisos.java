package org.qderive.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Sign;

/**
 * Joins values to the provisos that their evaluation meets. An evaluation, a case of an {@code if} and a term of a sum each
 * gather their own, and these end with it, so none can stray into the value of something else.
 */
public final class Provisos {
    private final FormulaField field;
    private final Deque<Set<Proviso>> evaluations = new ArrayDeque<>();

    private final Set<Formula> nonZero = new LinkedHashSet<>();

    Provisos(FormulaField field) {
        this.field = field;
    }

    /** A value that may be infinite. Its formula is then 0, and only carries the provisos. */
    public record Extended(Conditional value, Optional<InfiniteException> infinite) {
        public boolean isFinite() {
            return infinite.isEmpty();
        }

        /** Whether both are finite, or both infinite with one sign. */
        public boolean isLike(Extended other) {
            return infinite.map(InfiniteException::sign).equals(other.infinite.map(InfiniteException::sign));
        }
    }

    /** The value of an evaluation, with its provisos. Those of an infinite value pass to the evaluation that catches it. */
    public Conditional evaluate(Supplier<Formula> evaluation) {
        Set<Proviso> met = new LinkedHashSet<>();
        evaluations.push(met);
        try {
            return new Conditional(evaluation.get(), List.copyOf(met));
        } catch (InfiniteException infinite) {
            evaluations.stream().skip(1).findFirst().ifPresent(outer -> outer.addAll(met));
            throw infinite;
        } finally {
            evaluations.pop();
        }
    }

    /** As {@link #evaluate}; empty if the evaluation has no value anywhere. */
    public Optional<Conditional> evaluateIfDefined(Supplier<Formula> evaluation) {
        return extendedIfDefined(evaluation).filter(Extended::isFinite).map(Extended::value);
    }

    /** As {@link #evaluateIfDefined}; empty too if a closed form has a pole, which shows nothing either way. */
    public Optional<Conditional> evaluateIfRegular(Supplier<Formula> evaluation) {
        try {
            return evaluateIfDefined(evaluation);
        } catch (PoleException pole) {
            return Optional.empty();
        }
    }

    /** As {@link #evaluate}, for a value that may be infinite. */
    public Extended evaluateExtended(Supplier<Formula> evaluation) {
        List<InfiniteException> infinite = new ArrayList<>();
        Conditional value = evaluate(() -> {
            try {
                return evaluation.get();
            } catch (InfiniteException found) {
                infinite.add(found);
                return field.zero();
            }
        });
        return new Extended(value, infinite.stream().findFirst());
    }

    private Optional<Extended> extendedIfDefined(Supplier<Formula> evaluation) {
        try {
            return Optional.of(evaluateExtended(evaluation));
        } catch (UndefinedException | NoResultException noValue) {
            return Optional.empty();
        }
    }

    /** The formula of a value, whose provisos pass to the evaluation that uses it. */
    public Formula use(Conditional value) {
        value.provisos().forEach(this::require);
        return value.value();
    }

    /** A value that is worked out once, and brings its provisos to every use. */
    public Supplier<Formula> once(Supplier<Formula> evaluation) {
        Supplier<Conditional> value = field.allowance().once(() -> evaluate(evaluation));
        return () -> use(value.get());
    }

    /** Records a value that is not zero wherever its formula is defined. */
    void declareNonZero(Formula value) {
        if (!value.symbols().isEmpty()) {
            nonZero.add(value);
        }
    }

    /** If a factor belongs to the numerator of such a value, its denominator: the factor vanishes only where that does. */
    public Optional<AtomPolynomial> witnessFor(AtomPolynomial factor) {
        return nonZero.stream()
                .filter(value -> value.numerator().atoms().containsAll(factor.atoms())
                        && field.commonFactor(List.of(value, Formula.of(factor)))
                                .equals(Formula.of(factor)))
                .map(Formula::denominator)
                .findFirst();
    }

    void require(Proviso proviso) {
        Optional.ofNullable(evaluations.peek()).ifPresent(met -> met.add(proviso));
    }

    /**
     * A value in two cases. The provisos of each are needed only where it is taken. If one has no value, the other is the
     * value, provided that it is taken. So it is if only one is finite.
     */
    Formula inCases(Formula test, Sign wanted, Supplier<Formula> yes, Supplier<Formula> no) {
        // Within a sum a case without a value may spoil any term, which no proviso on the sum's symbols can say.
        boolean term = Sums.isTerm(test);
        Optional<Extended> ifSo =
                term ? Optional.of(evaluateExtended(() -> InfiniteException.excluded(yes))) : extendedIfDefined(yes);
        Optional<Extended> ifNot = term
                ? Optional.of(evaluateExtended(() -> InfiniteException.excluded(no)))
                : ifSo.isEmpty() ? Optional.of(evaluateExtended(no)) : extendedIfDefined(no);
        Extended chosen = ifSo.filter(Extended::isFinite)
                .or(() -> ifNot.filter(Extended::isFinite))
                .or(() -> ifSo)
                .or(() -> ifNot)
                .orElseThrow();
        List<Formula> values = Stream.concat(
                        useWhere(test, wanted, ifSo.filter(chosen::isLike).map(Extended::value)).stream(),
                        useWhere(
                                test,
                                wanted.complement(),
                                ifNot.filter(chosen::isLike).map(Extended::value))
                                .stream())
                .distinct()
                .toList();
        if (chosen.infinite.isPresent()) {
            throw chosen.infinite.get();
        }
        return values.size() == 1
                ? values.get(0)
                : field.atom(new Atom.Choice(test, wanted, values.get(0), values.get(1)));
    }

    private Optional<Formula> useWhere(Formula test, Sign taken, Optional<Conditional> branch) {
        branch.map(Conditional::provisos)
                .orElse(List.of(new Proviso(List.of())))
                .forEach(proviso -> require(proviso.onlyWhere(field.signs().condition(test, taken))));
        return branch.map(Conditional::value);
    }

    /**
     * The term of a series. An inequality on the index is needed at least for its first and its last term, and a divisor must vanish at no
     * index in between.
     */
    public Formula ofTerm(Supplier<Formula> evaluation, Atom index, Optional<Formula> count) {
        Conditional term = evaluate(evaluation);
        for (Proviso proviso : term.provisos()) {
            boolean fixed = proviso.alternatives().stream()
                    .noneMatch(condition -> condition.value().symbols().contains(index));
            Condition first = proviso.alternatives().get(0);
            if (fixed) {
                requireIfAny(count, proviso);
            } else if (proviso.alternatives().size() == 1
                    && first.isInequality()
                    && first.value().isRationalInSymbols()) {
                Stream.concat(Stream.of(field.zero()), count.map(n -> field.subtract(n, field.one())).stream())
                        .map(end -> field.replace(first.value(), index, end))
                        .forEach(value ->
                                requireIfAny(count, Proviso.of(new Condition(value.numerator(), first.sign()))));
            } else if (proviso.alternatives().size() == 1 && first.sign() == Sign.NON_ZERO) {
                wholeRoots(first.polynomial(), index).forEach(root -> requireOutside(root, count));
            }
        }
        return term.value();
    }

    /** The indices at which a linear factor vanishes, as far as they do not depend on the index of another series. */
    private Stream<Formula> wholeRoots(AtomPolynomial divisor, Atom index) {
        return field.cheapFactors(divisor).powers().keySet().stream()
                .filter(factor -> Formula.of(factor).isRationalInSymbols() && factor.degree(index) == 1)
                .map(factor -> field.in(index, factor))
                .filter(line -> line.leading().rational().isPresent())
                .map(Polynomial::linearRoot)
                .filter(root -> field.isWhole(root) && !Sums.hasIndex(root));
    }

    /** The series has no value in the case that it has a term at an index. */
    private void requireOutside(Formula index, Optional<Formula> count) {
        Supplier<Formula> undefined = () -> {
            throw new UndefinedException("division by zero in a term of the sum or product");
        };
        field.select(
                index,
                Sign.NON_NEGATIVE,
                () -> count.map(n -> field.select(field.subtract(n, index), Sign.POSITIVE, undefined, field::zero))
                        .orElseGet(undefined),
                field::zero);
    }

    private void requireIfAny(Optional<Formula> count, Proviso proviso) {
        require(count.map(n -> proviso.onlyWhere(new Condition(n.numerator(), Sign.POSITIVE)))
                .orElse(proviso));
    }
}
