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
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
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

    private final Supplier<Study> studies;
    private final int digits;
    private final Mode mode;
    private final Map<String, QderiveException> failures = new LinkedHashMap<>();
    private final Map<String, List<Attempt>> attempts = new HashMap<>();

    /** @param studies reads the model afresh */
    Solving(Supplier<Study> studies, int digits, Mode mode) {
        this.studies = studies;
        this.digits = digits;
        this.mode = mode;
    }

    /** With no expression, the usual measures. */
    Solution solve(List<String> expressions, Solution.Again again) {
        Study study = studies.get();
        List<Expr> assumedAtFirst = study.conditions();
        List<Question> questions = ask(study, expressions);
        requireSettingsUsed(study, questions);
        if (expressions.isEmpty()) {
            Answers answers = new Answers(study, digits);
            return solution(study, expressions, answers.usual(question -> explained(study, answers, question)), again);
        }
        List<Answer> found = answerEach(study, questions);
        // What an expression has assumed before it failed is no condition of the others.
        if (!found.isEmpty()
                && found.size() < questions.size()
                && !study.conditions().equals(assumedAtFirst)) {
            Study fresh = studies.get();
            List<String> answered =
                    Vectors.map(found, answer -> answer.question().text().content());
            return solution(fresh, expressions, answerEach(fresh, ask(fresh, answered)), again);
        }
        return solution(study, expressions, found, again);
    }

    private List<Question> ask(Study study, List<String> expressions) {
        return expressions.stream()
                .flatMap(expression -> unlessFailing(expression, () -> study.ask(Text.of(expression))).stream())
                .toList();
    }

    private List<Answer> answerEach(Study study, List<Question> questions) {
        Answers answers = new Answers(study, digits);
        return study
                .forEach(
                        questions,
                        question -> unlessFailing(question.text().content(), () -> explained(study, answers, question)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Solution solution(Study study, List<String> expressions, List<Answer> found, Solution.Again again) {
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
    private void requireSettingsUsed(Study study, List<Question> questions) {
        try {
            study.requireSettingsUsed(questions);
        } catch (BadInputException unused) {
            throw failures.values().stream().findFirst().orElse(unused);
        }
    }

    private Answer explained(Study study, Answers answers, Question question) {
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
