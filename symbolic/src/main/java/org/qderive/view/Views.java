package org.qderive.view;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.BirthDeathKind;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.general.GeneralModel;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeCompiler;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.lattice.RuleLine;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.family.network.NetworkModel;
import org.qderive.family.population.PopulationModel;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Rational;
import org.qderive.model.quantity.Model;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.RuleMoves;
import org.qderive.model.times.Walker;
import org.qderive.work.Allowance;

/**
 * A model's transition system, and its structures. Reading the model gives one of those; the others are derived from the system, so they
 * depend on the shape of the generator and not on how it was written. A queue with a general distribution and a semi-Markov process
 * have no system, and only their own description.
 */
public final class Views {
    /** The allowance for finding one structure. */
    private static final long ALLOWANCE = 10 * Allowance.FULL;

    private static final int RANGE_LIMIT = 5000;
    private static final String NOT_MARKOV = "the model is no Markov chain";

    private final Model<Formula> model;
    private final ModelReader<Formula> reading;
    private final FormulaField field;
    private final Optional<NetworkRules> nodes;
    private final View<TransitionSystem> system;
    private final View<ChainModel<Formula>> chain;
    private final View<QueueModel<Formula>> levels;
    private final View<RuleLine> neighbours;
    private final View<BirthDeathModel<Formula>> line;
    private final View<Lattice> lattice;
    private final View<PopulationModel<Formula>> affine;
    private final View<NetworkModel<Formula>> network;
    private final View<Mg1Model<Formula>> mg1;
    private final View<GeneralModel<Formula>> general;
    private final View<SemiMarkovModel<Formula>> semiMarkov;

    public Views(Model<Formula> model, ModelFile file, ModelReader<Formula> reading, FormulaField field) {
        this.model = model;
        this.reading = reading;
        this.field = field;
        Predicate<String> taken = name ->
                reading.parameters().used().contains(name) || file.parameters().containsKey(name);
        nodes = model instanceof NetworkModel<Formula> own
                ? Optional.of(new NetworkRules(own, taken))
                : Optional.empty();
        system = sought(() -> findSystem(taken));
        neighbours = sought(this::findNeighbours);
        chain = model instanceof ChainModel<Formula> own ? View.given(own) : sought(this::findChain);
        levels = model instanceof QueueModel<Formula> own ? View.given(own) : sought(() -> findLevels(file));
        line = model instanceof BirthDeathModel<Formula> own
                ? View.given(own)
                : sought(() -> neighbours.get().model());
        lattice = model instanceof LatticeModel<Formula> own ? View.given(own.lattice()) : sought(this::findLattice);
        affine = model instanceof PopulationModel<Formula> own ? View.given(own) : sought(this::findAffine);
        network = model instanceof NetworkModel<Formula> own
                ? View.given(own)
                : sought(() -> new JacksonShape(system.get(), field, reading.evaluator()).network());
        mg1 = model instanceof Mg1Model<Formula> own
                ? View.given(own)
                : View.absent("the model is not one server with a distribution of service");
        general = model instanceof GeneralModel<Formula> own
                ? View.given(own)
                : View.absent("the model has no time of a general distribution");
        semiMarkov = model instanceof SemiMarkovModel<Formula> own
                ? View.given(own)
                : View.absent("the model gives no holding times");
    }

    private <V> View<V> sought(Supplier<V> search) {
        return View.sought(() -> field.allowance().within(ALLOWANCE, search));
    }

    /** No structure, for a method that suits every model. */
    public View<Model<Formula>> model() {
        return View.sought(() -> model);
    }

    /** The variables and rules of the model, however it was written. */
    public View<TransitionSystem> system() {
        return system;
    }

    /** Finitely many states, and the rates between them. */
    public View<ChainModel<Formula>> chain() {
        return chain;
    }

    /** Levels of phases, with moves only between neighbouring levels: a quasi-birth-and-death process. */
    public View<QueueModel<Formula>> levels() {
        return levels;
    }

    /** One variable that moves by steps of 1: a birth–death process. */
    public View<BirthDeathModel<Formula>> line() {
        return line;
    }

    /** The same with its start, and with the ends at which it stops. */
    public View<RuleLine> neighbours() {
        return neighbours;
    }

    /** Polyhedra of states, on each of which the same steps apply. */
    public View<Lattice> lattice() {
        return lattice;
    }

    /** Fixed jumps, at rates that are affine in the variables. */
    public View<PopulationModel<Formula>> affine() {
        return affine;
    }

    public View<NetworkModel<Formula>> network() {
        return network;
    }

    public View<Mg1Model<Formula>> mg1() {
        return mg1;
    }

    public View<GeneralModel<Formula>> general() {
        return general;
    }

    public View<SemiMarkovModel<Formula>> semiMarkov() {
        return semiMarkov;
    }

    /** The names by which a mean or a probability can speak of the state. */
    public Set<String> variables() {
        Set<String> names = new TreeSet<>(model.variables());
        names.addAll(aliases().keySet());
        nodes.ifPresent(own -> names.addAll(own.counts()));
        if (affine.isGiven() && system.find().isPresent()) {
            names.addAll(affine.get().types());
        }
        return names;
    }

    /** Further names for some of the variables. */
    public Map<String, Expr> aliases() {
        return nodes.map(NetworkRules::aliases).orElse(Map.of());
    }

    /** The variable that counts the jobs at each node of a network. */
    public List<String> counts() {
        return nodes.map(NetworkRules::counts).orElseGet(() -> system.get().variables());
    }

    private TransitionSystem findSystem(Predicate<String> taken) {
        if (model.transitions().isPresent()) {
            return model.transitions().get();
        }
        if (levels.isGiven()) {
            // No text can spell a name that begins with #.
            String level = (taken.test(QueueModel.CUSTOMERS) ? "#" : "") + QueueModel.CUSTOMERS;
            return new BlockRules(levels.get(), level, field).system();
        }
        if (affine.isGiven()) {
            return AffineRates.system(affine.get(), reading);
        }
        return nodes.orElseThrow(
                        () -> new UndecidedException(chain.isGiven() ? "the states have no variables" : NOT_MARKOV))
                .system(field, reading.evaluator());
    }

    /** The lattice of any rules in the model's names, if they have one. */
    public Optional<Lattice> latticeOf(TransitionSystem rules) {
        return system.find().equals(Optional.of(rules)) && lattice.find().isPresent()
                ? lattice.find()
                : sought(() -> LatticeCompiler.of(rules, reading)).find();
    }

    private Lattice findLattice() {
        TransitionSystem rules = system.get();
        if (rules.bounded().size() == rules.ranges().size()) {
            throw new UndecidedException("every variable has a bound that is a number");
        }
        return compile(rules);
    }

    /** A range that is a number is checked value by value. */
    private Lattice compile(TransitionSystem rules) {
        for (TransitionSystem.Range range : rules.withinCapacity().ranges()) {
            if (range.highest()
                    .flatMap(most -> reading.evaluator().value(most).rational())
                    .filter(most -> most.compareTo(Rational.of(RANGE_LIMIT)) > 0)
                    .isPresent()) {
                throw new UndecidedException(
                        range.name() + " has a bound above " + RANGE_LIMIT + ". A symbol in its place would do");
            }
        }
        return LatticeCompiler.of(rules, reading);
    }

    private RuleLine findNeighbours() {
        TransitionSystem rules = system.get();
        if (rules.ranges().size() > 1 || rules.starts().isPresent()) {
            throw new UndecidedException("the state is more than one number");
        }
        return RuleLine.of(rules.bounded().isEmpty() ? lattice.get() : compile(rules.withoutPhases()));
    }

    private QueueModel<Formula> findLevels(ModelFile file) {
        if (!line.isGiven()) {
            throw new UndecidedException(
                    "the states do not form levels of a fixed size between which the jumps are bounded");
        }
        return BirthDeathKind.levels(file.fields(), reading);
    }

    private PopulationModel<Formula> findAffine() {
        return AffineRates.population(system.get(), reading);
    }

    private ChainModel<Formula> findChain() {
        TransitionSystem rules = system.get().withinCapacity();
        boolean finite = rules.ranges().stream()
                .allMatch(range -> range.highest()
                        .flatMap(most -> reading.evaluator().value(most).rational())
                        .isPresent());
        if (!finite) {
            throw new UndecidedException("a variable has no bound that is a number");
        }
        Walker.Finite<Formula> states = new RuleMoves<>(rules, reading.evaluator())
                .walker()
                .explore(Generator.STATE_LIMIT)
                .orElseThrow(() -> new UndecidedException("there are more than " + Generator.STATE_LIMIT + " states"));
        TransitionSystem listed = rules.onStates(states.states());
        return new ChainModel<>(
                listed.labels("state"),
                states.rates(),
                Optional.of(states.start()),
                Optional.of(listed),
                rules.discrete());
    }
}
