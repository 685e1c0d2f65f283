package org.qderive.paper;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.claims.GivenValues;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.Clause;
import org.qderive.paper.reading.Mention;
import org.qderive.paper.tex.Manuscript;
import org.qderive.study.Study;
import org.qderive.work.Work;

/** Goes through a paper: first for the names that it introduces, and then step by step. */
public final class Review {
    private static final int STEP_LIMIT = 5000;

    private final Introductions introductions = new Introductions(this);
    final Study study;
    final Manuscript paper;
    private final StateSpace space;
    final Definitions definitions;
    final NotationConventions customary;
    private final RelationDecider decider;
    private final Prose prose;
    private final List<Assertion> assertions = new ArrayList<>();
    private final Map<Assertion, Definitions.Definition> introduced = new HashMap<>();

    private Review(Study study, Manuscript paper) {
        this.study = study;
        this.paper = paper;
        space = new StateSpace(study);
        decider = new RelationDecider(study);
        if (paper.formulas().stream().filter(Manuscript.Maths::displayed).count() > STEP_LIMIT) {
            throw new TooLargeException(
                    "the paper has more than the limit of " + STEP_LIMIT + " displayed equations. Check it in parts");
        }
        List<List<Clause>> clauses = new StateArguments(study, space, paper)
                .asIndices(Vectors.map(paper.formulas(), formula -> Clause.of(formula.tokens())));
        List<Expr> all = Stream.concat(
                        clauses.stream().flatMap(List::stream).flatMap(clause -> clause.links().stream()),
                        paper.tables().stream().flatMap(Figures::heads))
                .toList();
        definitions = new Definitions(study, all);
        customary = new NotationConventions(study, space, all);
        for (int k = 0; k < clauses.size(); k++) {
            assertions.addAll(Assertion.of(clauses.get(k), paper.formulas().get(k), k, this::isCondition));
        }
        assertions.forEach(assertion -> introductions.proposed(assertion).forEach(definition -> {
            if (introductions.isNew(definition, assertion)) {
                definitions.add(definition);
                introduced.put(assertion, definition);
            }
        }));
        prose = new Prose(this, assertions);
    }

    /** The verdict on each displayed equation and each figure, in the order of the paper. */
    public static List<PaperStep> of(Study study, Manuscript paper) {
        String values = new GivenValues(study).sentence();
        return Vectors.map(new Review(study, paper).steps(), step -> step.restingOn(values));
    }

    private List<PaperStep> steps() {
        List<PaperStep> steps = new ArrayList<>();
        Deque<Manuscript.Grid> tables = new ArrayDeque<>(paper.tables());
        for (int k = 0; k <= assertions.size(); k++) {
            Work.report("checking the paper's formulas", k, assertions.size());
            while (!tables.isEmpty()
                    && (k == assertions.size()
                            || tables.getFirst().position() <= assertions.get(k).position())) {
                steps.addAll(figures(tables.removeFirst()));
            }
            if (k < assertions.size() && assertions.get(k).formula().displayed()) {
                steps.add(step(assertions.get(k)));
            }
        }
        return Vectors.map(
                steps,
                step -> customary.isMisnumbered() && step.ruling().is(PaperStep.Kind.REFUTED)
                        ? new PaperStep(
                                step.place(),
                                step.source(),
                                step.reading(),
                                PaperStep.Ruling.skipped(
                                        "it fails as it was read, but the paper names a phase that the model lacks, and may number them all in another way"))
                        : step);
    }

    Meaning meaning(int position) {
        return new Meaning(study, space, definitions, customary, position, Optional.empty());
    }

    static Stream<Mention> mentions(Expr expression) {
        return expression.nodes().flatMap(node -> Mention.of(node).stream());
    }

    boolean speaksOfStates(Expr expression) {
        return mentions(expression)
                .anyMatch(mention -> customary.isState(mention)
                        || (mention.stem().matches("[EP]|Pr")
                                && !mention.arguments().isEmpty()
                                && customary.knows(mention)));
    }

    boolean isDefinition(Assertion assertion) {
        return introduced.containsKey(assertion);
    }

    /** Whether an assertion gives a number to a letter that is not the model's. */
    boolean givesValue(Assertion assertion) {
        return Optional.ofNullable(introduced.get(assertion))
                .filter(Definitions.Definition::isValue)
                .isPresent();
    }

    /** Whether a relation only says which values some running letters take. */
    boolean isRange(Expr link) {
        return link.nodes()
                        .filter(Expr::isComparison)
                        .allMatch(test -> test.operands().stream()
                                .anyMatch(side -> !side.hasQuantity()
                                        && !side.freeNames().isEmpty()
                                        && side.freeNames().stream().allMatch(definitions::isRunning)))
                && link.nodes().anyMatch(Expr::isComparison)
                && !speaksOfStates(link)
                && !(link.is(Operator.EQUAL) && link.operand(0).hasQuantity());
    }

    private boolean isCondition(Clause clause) {
        return clause.links().stream().allMatch(this::isRange)
                || (clause.links().stream()
                                .flatMap(Review::mentions)
                                .noneMatch(mention -> customary.knows(mention) || customary.knows(mention.head()))
                        && (clause.lead().matches("for|if|when|whenever|provided")
                                || clause.links().stream()
                                        .noneMatch(link -> link.is(Operator.EQUAL) || link.is(Operator.PRINTS_AS))));
    }

    boolean isModels(Mention head) {
        return head.arguments().isEmpty()
                ? study.vocabulary().names().contains(NotationConventions.nameOf(head))
                        || (study.vocabulary().functions().contains(head.stem())
                                && !head.indices().isEmpty())
                : study.vocabulary().functions().contains(head.stem());
    }

    private PaperStep step(Assertion assertion) {
        List<Expr> links = assertion.links();
        Optional<Definitions.Definition> definition = Optional.ofNullable(introduced.get(assertion));
        List<PaperStep.Ruling> rulings = new ArrayList<>();
        for (int k = 0;
                k < links.size() && rulings.stream().noneMatch(ruling -> ruling.is(PaperStep.Kind.REFUTED));
                k++) {
            rulings.add(
                    k > 0
                            ? judge(assertion, links.get(k))
                            : definition.map(own -> defined(own, assertion)).orElseGet(() -> judgeOrDefine(assertion)));
        }
        Optional<PaperStep.Ruling> worst =
                rulings.stream().reduce((first, later) -> later.kind().compareTo(first.kind()) > 0 ? later : first);
        PaperStep.Ruling ruling = worst.map(found -> links.size() == 1
                        ? found
                        : found.and(
                                found.kind().compareTo(PaperStep.Kind.PROVED) <= 0
                                        ? "Its other links hold too."
                                        : "That is link " + (rulings.indexOf(found) + 1) + " of " + links.size() + "."))
                .orElseGet(() -> PaperStep.Ruling.skipped(assertion.doubts().get(0)));
        Meaning meaning = meaning(assertion.position());
        return new PaperStep(
                assertion.place(),
                assertion.clause().source(),
                Stream.of(links, assertion.conditions(), ruling.range())
                        .flatMap(List::stream)
                        .map(meaning::settled)
                        .toList(),
                ruling);
    }

    /** A definition counts only if all that it rests on is known. */
    private PaperStep.Ruling defined(Definitions.Definition definition, Assertion assertion) {
        return Judge.guarded(() -> {
            Map<String, Expr> letters = definition.parameters().stream()
                    .collect(Collectors.toMap(name -> name, name -> Expr.name(name + Meaning.MARK)));
            try {
                meaning(assertion.position()).of(definition.body(), letters);
            } catch (Unplaced forEachPhase) {

                new PhaseInstances(
                        () -> meaning(assertion.position()),
                        Expr.of(Operator.EQUAL, definition.body(), definition.body()),
                        List.of());
            }
            return PaperStep.Ruling.of(
                    PaperStep.Kind.DEFINED, "It introduces " + definition.head().stem() + ".");
        });
    }

    /** An equation for a name that has a meaning already is a claim. Where that fails, the paper may mean something else by the name. */
    private PaperStep.Ruling judgeOrDefine(Assertion assertion) {
        PaperStep.Ruling ruling = judge(assertion, assertion.links().get(0));
        Optional<Definitions.Definition> proposed =
                introductions.proposed(assertion).stream().findFirst();
        if (proposed.isEmpty() || ruling.is(PaperStep.Kind.PROVED)) {
            proposed.ifPresent(definition -> customary.confirm(definition.head()));
            return ruling;
        }
        Definitions.Definition definition = proposed.get();
        Mention head = definition.head();
        boolean renamed;
        if (meaning(assertion.position()).isPapers(head)) {
            renamed = ruling.is(PaperStep.Kind.REFUTED)
                    && Prose.introduces(assertion)
                    && definitions.of(head, assertion.position()).stream()
                            .noneMatch(earlier -> earlier.isNotation()
                                    || (speaksOfStates(earlier.body()) && !speaksOfStates(definition.body())));
        } else if (isModels(head)) {
            renamed = head.arguments().isEmpty()
                    && !Setting.isDirect(
                            study, Expr.of(Operator.EQUAL, Expr.name(NotationConventions.nameOf(head)), Expr.of(0)))
                    && !definition.body().freeNames().isEmpty();
        } else {
            boolean counted = speaksOfStates(definition.body())
                    && mentions(definition.body()).noneMatch(this::isModels);
            renamed = !(customary.isState(head) && customary.knows(head))
                    && !ruling.is(PaperStep.Kind.UNDECIDED)
                    && (counted
                            || (ruling.is(PaperStep.Kind.SKIPPED)
                                    && !customary.isMeasure(head)
                                    && !ruling.reason().contains("holds if")
                                    && !introductions.isClaim(definition, assertion)));
        }
        PaperStep.Ruling fresh = renamed ? defined(definition, assertion) : ruling;
        if (!fresh.is(PaperStep.Kind.DEFINED)) {
            return ruling;
        }
        definitions.add(definition);
        return fresh.and("That is not what the name meant before, or usually means in this model.");
    }

    private PaperStep.Ruling judge(Assertion assertion, Expr link) {
        return new Judge(
                        decider,
                        meaning(assertion.position())::as,
                        prose.around(assertion, link),
                        link,
                        assertion.conditions(),
                        assertion.doubts())
                .rule();
    }

    private List<PaperStep> figures(Manuscript.Grid table) {
        List<Expr> stated =
                new ArrayList<>(prose.premises(table.place(), table.position()).toList());
        Collections.reverse(stated);
        return new Figures(study, () -> meaning(table.position()), table, stated).steps();
    }
}
