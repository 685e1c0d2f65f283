package org.qderive.verifier;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.number.Digits;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.model.file.Source;
import org.qderive.model.quantity.Model;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.reading.Parameters;

/** Encloses a model's quantities from witnesses, and accepts a certificate only if every result holds its enclosure. */
public final class Verifier {
    private final Function<Text, Expr> parser;
    private final Evaluator<Interval> evaluator;

    /**
     * Reads the model, and checks the witnesses against it.
     *
     * @throws Rejection if they do not fit
     */
    public Verifier(Source source, Witnesses witnesses) {
        ModelFile file = WitnessedModels.parse(source);
        ModelReader<Numeric> reading =
                new ModelReader<>(file, new NumericDomain(Precision.ofDigits(witnesses.precision()) + 64));
        Model<Numeric> exact = file.kind().read(file.fields(), reading);
        Intervals field = new Intervals(witnesses.precision());
        Parameters<Interval> parameters = new Parameters<>(file, field);
        WitnessedModels.Covered covered =
                new WitnessedModels(file, reading, new Evaluator<>(field, parameters), witnesses, field).cover(exact);
        Vocabulary vocabulary = reading.vocabulary(exact, covered.signatures(), List.of(), exact.variables());
        parser = text -> reading.question(text, exact, vocabulary);
        evaluator = new Evaluator<>(field, parameters, covered.values());
    }

    private Expr parse(String expression) {
        try {
            return parser.apply(Text.of(expression));
        } catch (BadInputException unknown) {
            throw Intervals.unsupported(
                    Text.quote(expression) + ", which is no expression in the quantities of a steady state");
        }
    }

    /**
     * An interval that holds the true value of an expression.
     *
     * @throws ImpreciseException if the witnesses are too coarse to give one
     */
    public Interval enclose(String expression) {
        try {
            return evaluator.value(parse(expression));
        } catch (QderiveException failure) {
            throw new Rejection(String.valueOf(failure.getMessage()));
        } catch (ArithmeticException overflow) {
            throw Intervals.unsupported("a number this large or small");
        }
    }

    /**
     * The contents of a certificate, all of whose results are now proved.
     *
     * @throws Rejection otherwise
     */
    public static Contents verify(Contents contents) {
        Rejection.unless(!contents.results().isEmpty(), "there is no result to verify");
        try {
            Verifier verifier = new Verifier(contents.source(), contents.witnesses());
            contents.results().forEach(result -> compare(result, verifier.enclose(result.quantity())));
        } catch (QderiveException unreadable) {
            throw new Rejection(String.valueOf(unreadable.getMessage()));
        } catch (ImpreciseException | ArithmeticException tooCoarse) {
            throw new Rejection("the witnesses are too coarse for this model");
        }
        return contents;
    }

    private static void compare(Contents.Claimed result, Interval proved) {
        MathContext outwards = new MathContext(result.decimal().precision() + 3, RoundingMode.UP);
        String found = Text.quote(result.quantity()) + " is near "
                + Digits.format(proved.low().round(outwards)) + ", and the witnesses do not prove ";
        Rejection.unless(result.lower().compareTo(proved.low()) <= 0, found + "its lower bound");
        Rejection.unless(result.upper().compareTo(proved.high()) >= 0, found + "its upper bound");
        BigDecimal error = result.decimal()
                .subtract(proved.low(), outwards)
                .abs()
                .max(result.decimal().subtract(proved.high(), outwards).abs());
        Rejection.unless(
                error.signum() == 0
                        || (result.decimal().signum() != 0
                                && error.compareTo(result.decimal().ulp()) < 0),
                found + "the digits of its decimal");
    }
}
