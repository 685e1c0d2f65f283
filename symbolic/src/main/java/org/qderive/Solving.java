package org.qderive;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.answer.Answer;
import org.qderive.answer.Answers;
import org.qderive.crosscheck.SelfCheckException;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.language.expression.Text;
import org.qderive.plan.Attempt;
import org.qderive.plan.Journal;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.OutOfAllowanceException;

/** One call of {@code solve}: each expression gets an answer or a failure, whatever becomes of the others. */
final class Solving {
    /** What is done about an expression that fails, and about the methods that were tried. */
    enum Mode {
        STOP_AT_FAILURE,
        GO_ON,
        EXPLAIN
    }

    private final Study study;
    private final Answers answers;
    private final Mode mode;
    private final Map<String, QderiveException> failures = new LinkedHashMap<>();
    private final Map<String, List<Attempt>> attempts = new HashMap<>();

    Solving(Study study, int digits, Mode mode) {
        this.study = study;
        this.mode = mode;
        answers = new Answers(study, digits);
    }

    /** With no expression, the usual measures. */
    Solution solve(List<String> expressions, Solution.Again again) {
        List<Question> questions = expressions.stream()
                .flatMap(expression -> unlessFailing(expression, () -> study.ask(Text.of(expression))).stream())
                .toList();
        requireSettingsUsed(questions);
        List<Answer> found = expressions.isEmpty()
                ? answers.usual(this::explained)
                : study
                        .forEach(
                                questions,
                                question -> unlessFailing(question.text().content(), () -> explained(question)))
                        .stream()
                        .flatMap(Optional::stream)
                        .toList();
        boolean oneReason =
                failures.values().stream().map(Throwable::getMessage).distinct().count() == 1;
        if (found.isEmpty() && oneReason && mode != Mode.EXPLAIN) {
            throw failures.values().iterator().next();
        }
        Map<String, List<Attempt>> inOrder = new LinkedHashMap<>();
        Stream.concat(
                        expressions.stream(),
                        found.stream().map(answer -> answer.question().text().content()))
                .filter(attempts::containsKey)
                .forEach(expression -> inOrder.put(expression, requireNonNull(attempts.get(expression))));
        return new Solution(study, found, failures, new Explanation(inOrder), again);
    }

    /** A setting may be meant for an expression that could not be read, and then that is the fault to report. */
    private void requireSettingsUsed(List<Question> questions) {
        try {
            study.requireSettingsUsed(questions);
        } catch (BadInputException unused) {
            throw failures.values().stream().findFirst().orElse(unused);
        }
    }

    private Answer explained(Question question) {
        if (mode != Mode.EXPLAIN) {
            return answers.to(question);
        }
        Journal journal = study.planner().journal();
        journal.follow(question.expression());
        try {
            return answers.to(question);
        } finally {
            attempts.put(question.text().content(), journal.attempts());
        }
    }

    private <T> Optional<T> unlessFailing(String expression, Supplier<T> work) {
        if (mode == Mode.STOP_AT_FAILURE) {
            return Optional.of(work.get());
        }
        try {
            return Optional.of(work.get());
        } catch (QderiveException failure) {
            failures.put(expression, failure);
        } catch (OutOfAllowanceException | SelfCheckException stop) {
            failures.put(expression, stop.explained());
        }
        return Optional.empty();
    }
}
