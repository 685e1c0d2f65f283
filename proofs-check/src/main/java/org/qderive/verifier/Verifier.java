package org.qderive.verifier;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Function;
import org.qderive.birthdeath.BirthDeathModel;
import org.qderive.birthdeath.Line;
import org.qderive.birthdeath.LineQuantities;
import org.qderive.ctmc.ChainModel;
import org.qderive.ctmc.ChainQuantities;
import org.qderive.ctmc.LongRun;
import org.qderive.ctmc.SemiMarkovModel;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.expression.NumericDomain;
import org.qderive.expression.Text;
import org.qderive.expression.Vocabulary;
import org.qderive.failure.QderiveException;
import org.qderive.kinds.Kinds;
import org.qderive.model.Model;
import org.qderive.model.ModelFile;
import org.qderive.model.Parameters;
import org.qderive.model.Reading;
import org.qderive.model.Source;
import org.qderive.number.Digits;
import org.qderive.number.ImpreciseException;
import org.qderive.number.Numeric;
import org.qderive.queue.PhaseQuantities;
import org.qderive.queue.QueueModel;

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
        ModelFile file = Kinds.parse(source);
        Reading<Numeric> reading = new Reading<>(file, new NumericDomain(64));
        Model<Numeric> exact = file.kind().read(file.fields(), reading);
        Intervals field = new Intervals(witnesses.precision());
        Vocabulary vocabulary = reading.vocabulary(exact);
        parser = text -> reading.question(text, exact, vocabulary);
        Parameters<Interval> parameters = new Parameters<>(file, field);
        evaluator = new Evaluator<>(
                field, parameters, quantities(exact, new Evaluator<>(field, parameters), witnesses, field));
    }

    private static Evaluator.Quantities<Interval> quantities(
            Model<Numeric> exact, Evaluator<Interval> names, Witnesses witnesses, Intervals field) {
        if (exact instanceof QueueModel<Numeric> queue) {
            return PhaseQuantities.<Interval>table(queue.rulebook())
                    .of(WitnessedQueue.of(queue, witnesses, field), queue.labels());
        }
        if (exact instanceof ChainModel<Numeric> chain) {
            return ChainQuantities.<Interval>table(chain)
                    .of(
                            new LongRun<>(chain.map(field, field::rate), field, new WitnessedChain(witnesses, field)),
                            chain.labels());
        }
        if (exact instanceof SemiMarkovModel<Numeric> process) {
            SemiMarkovModel<Interval> enclosed = process.map(field, field::rate);
            return enclosed.table()
                    .of(
                            new LongRun<>(enclosed.embedded(), field, new WitnessedChain(witnesses, field)),
                            process.labels());
        }
        if (exact instanceof BirthDeathModel<Numeric> process) {
            return LineQuantities.<Interval>stationary()
                    .of(
                            new WitnessedLine(
                                    new Line<>(process, names),
                                    WitnessedQueue.of(process.asQueue().get(), witnesses, field)),
                            process.labels());
        }
        throw Intervals.unsupported("this kind of model");
    }

    /**
     * An interval that holds the true value of an expression.
     *
     * @throws ImpreciseException if the witnesses are too coarse to give one
     */
    public Interval enclose(String expression) {
        try {
            return evaluator.value(parser.apply(Text.of(expression)));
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
    public static Contents verify(InputStream in) throws IOException {
        Contents contents = Contents.read(in);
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
